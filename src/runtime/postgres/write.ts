import { StandardError } from "../errors/standard.js";
import { FieldLookup } from "../paging/fields.js";
import { ALWAYS, readFilter } from "../paging/filter.js";
import { planOf } from "../paging/plan.js";
import { type AnyTable, bind, columnOf, columnsOf, tableName } from "./columns.js";
import { whereFor } from "./conditions.js";
import { asResult, fetchResults } from "./fetch.js";
import { sessionOf } from "./session.js";
import { identifier, join, type Sql, sql } from "./sql.js";
import type { Table, Values } from "./table.js";
import { decodeRow, type TextRow, textRowSql } from "./text-rows.js";

interface FilterArgs {
  readonly filter?: object | null | undefined;
}

function assignmentsOf(table: AnyTable, values: object): { name: Sql; value: Sql }[] {
  const entries = Object.entries(values).filter(([, value]) => value !== undefined);
  return entries.map(([property, value]) => {
    const column = columnOf(table, property);
    return { name: identifier(column.name), value: bind(column, value) };
  });
}

function whereForFilter(table: AnyTable, args: FilterArgs): Sql {
  const condition = readFilter(args.filter, new FieldLookup(planOf(args), () => Object.keys(table.columns)));
  if (condition !== ALWAYS) return whereFor(table, condition);
  throw StandardError.INVALID_INPUT({
    field: "filter",
    message: "The filter needs a condition, or it would match every row.",
  });
}

async function write<Row>(context: unknown, table: AnyTable, statement: Sql): Promise<Row[]> {
  const columns = columnsOf(table);
  const returning = sql`${statement} returning ${asResult(textRowSql(columns))}`;
  const rows = await fetchResults<TextRow>(sessionOf(context).transaction, returning, true);
  return rows.map((textRow) => decodeRow(columns, textRow));
}

/** Inserts one row and returns it. Columns that are left out of `input` get their database defaults. */
export async function createRow<Row>(context: unknown, table: Table<Row>, input: Values<NoInfer<Row>>): Promise<Row> {
  const assignments = assignmentsOf(table, input);
  const values =
    assignments.length > 0
      ? sql`(${join(assignments.map(({ name }) => name))}) values (${join(assignments.map(({ value }) => value))})`
      : sql`default values`;
  const [row] = await write<Row>(context, table, sql`insert into ${tableName(table)} ${values}`);
  if (row === undefined) throw new Error(`A trigger or a rule of "${table.name}" returned no row for the insert.`);
  return row;
}

/**
 * Applies `args.patch` to the rows that match `args.filter`, and returns the updated rows. Pass the resolver's own
 * `args`, because they include the description of the filter's fields. Throws `INVALID_INPUT` if the filter has no
 * condition or the patch is empty.
 */
export async function updateRows<Row>(
  context: unknown,
  table: Table<Row>,
  args: FilterArgs & { readonly patch: Values<NoInfer<Row>> },
): Promise<Row[]> {
  const where = whereForFilter(table, args);
  const changes = assignmentsOf(table, args.patch).map(({ name, value }) => sql`${name} = ${value}`);
  if (changes.length === 0)
    throw StandardError.INVALID_INPUT({ field: "patch", message: "The patch needs at least one field." });
  return write(context, table, sql`update ${tableName(table)} set ${join(changes)} where ${where}`);
}

/**
 * Deletes the rows that match `args.filter`, and returns them. Pass the resolver's own `args`. Throws `INVALID_INPUT`
 * if the filter has no condition.
 */
export async function deleteRows<Row>(context: unknown, table: Table<Row>, args: FilterArgs): Promise<Row[]> {
  return write(context, table, sql`delete from ${tableName(table)} where ${whereForFilter(table, args)}`);
}
