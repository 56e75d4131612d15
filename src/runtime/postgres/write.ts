import { StandardError } from "../errors/standard.js";
import { Fields } from "../paging/fields.js";
import { ALWAYS, readFilter } from "../paging/filter.js";
import { planOf } from "../paging/plan.js";
import { type Cells, cellsOf, rowOf } from "./cells.js";
import { type AnyTable, bind, columnOf, columnsOf, tableName } from "./columns.js";
import { whereFor } from "./conditions.js";
import { asResult, fetchResults } from "./fetch.js";
import { sessionOf } from "./session.js";
import { identifier, join, type Sql, sql } from "./sql.js";
import type { Table, Values } from "./table.js";

interface Filtered {
  readonly filter?: object | null | undefined;
}

function assignmentsOf(table: AnyTable, values: object): { name: Sql; value: Sql }[] {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return given.map(([property, value]) => {
    const column = columnOf(table, property);
    return { name: identifier(column.name), value: bind(column, value) };
  });
}

function chosenBy(table: AnyTable, args: Filtered): Sql {
  const condition = readFilter(args.filter, new Fields(planOf(args), () => Object.keys(table.columns)));
  if (condition !== ALWAYS) return whereFor(table, condition);
  throw StandardError.INVALID_INPUT({
    field: "filter",
    message: "The filter needs a condition, or it would match every row.",
  });
}

async function write<Row>(context: unknown, table: AnyTable, statement: Sql): Promise<Row[]> {
  const columns = columnsOf(table);
  const returning = sql`${statement} returning ${asResult(cellsOf(columns))}`;
  const rows = await fetchResults<Cells>(sessionOf(context).transaction, returning, true);
  return rows.map((cells) => rowOf(columns, cells));
}

/** Columns that are left out get their defaults. */
export async function createRow<Row>(context: unknown, table: Table<Row>, input: Values<NoInfer<Row>>): Promise<Row> {
  const given = assignmentsOf(table, input);
  const values =
    given.length > 0
      ? sql`(${join(given.map(({ name }) => name))}) values (${join(given.map(({ value }) => value))})`
      : sql`default values`;
  const [row] = await write<Row>(context, table, sql`insert into ${tableName(table)} ${values}`);
  if (row === undefined) throw new Error(`A trigger or a rule of "${table.name}" returned no row for the insert.`);
  return row;
}

/** Returns the rows as they now are. Pass the resolver's own `args`, which know the filter's fields. */
export async function updateRows<Row>(
  context: unknown,
  table: Table<Row>,
  args: Filtered & { readonly patch: Values<NoInfer<Row>> },
): Promise<Row[]> {
  const where = chosenBy(table, args);
  const changes = assignmentsOf(table, args.patch).map(({ name, value }) => sql`${name} = ${value}`);
  if (changes.length === 0) throw StandardError.INVALID_INPUT({ field: "patch", message: "The patch needs a field." });
  return write(context, table, sql`update ${tableName(table)} set ${join(changes)} where ${where}`);
}

/** Returns the rows as they were. */
export async function deleteRows<Row>(context: unknown, table: Table<Row>, args: Filtered): Promise<Row[]> {
  return write(context, table, sql`delete from ${tableName(table)} where ${chosenBy(table, args)}`);
}
