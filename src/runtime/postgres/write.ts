import { StandardError } from "../errors/standard.js";
import { FieldLookup } from "../paging/fields.js";
import { ALWAYS, readFilter } from "../paging/filter.js";
import { findMissingCondition, omittedVariableOf } from "../paging/missing-conditions.js";
import { planOf } from "../paging/plan.js";
import { encode } from "./codecs.js";
import { type AnyTable, bindText, columnOf, columnsOf, tableName } from "./columns.js";
import { whereFor, whereForOwnFilter } from "./conditions.js";
import type { FailedWrite } from "./database-errors.js";
import { fetchWritten } from "./fetch.js";
import { sessionOf } from "./session.js";
import { identifier, join, type Sql, sql } from "./sql.js";
import type { Filter, Table, Values } from "./table.js";
import { decodeRow, type TextRow, textRowSql } from "./text-rows.js";

interface FilterArgs {
  readonly filter?: object | null | undefined;
}

interface PatchArgs<Row> extends FilterArgs {
  readonly patch: Values<Row>;
}

interface WriteOptions<Row> {
  /** An extra condition on any of the table's columns, hidden ones included: `{ ownerId: { equal: id } }`. */
  readonly filter?: Filter<Row> | undefined;
}

/** A statement without its `returning` clause. */
export interface Write extends FailedWrite {
  readonly statement: Sql;
  readonly isInsert?: boolean;
}

function assignmentsOf(table: AnyTable, values: object): { property: string; name: Sql; value: Sql }[] {
  const entries = Object.entries(values).filter(([, value]) => value !== undefined);
  return entries.map(([property, value]) => {
    const column = columnOf(table, property);
    const text = encode(column, value, { isStored: true, field: column.isProtected ? undefined : property });
    return { property, name: identifier(column.name), value: bindText(column, text) };
  });
}

function refuseFilter(message: string): never {
  throw StandardError.INVALID_INPUT({ field: "filter", message });
}

function whereForWrite(table: AnyTable, args: FilterArgs, ownFilter: object | undefined): Sql {
  const condition = readFilter(args.filter, new FieldLookup(planOf(args), () => Object.keys(table.columns)));
  if (condition === ALWAYS) refuseFilter("The filter needs a condition, or it would match every row.");
  const variable = omittedVariableOf(args);
  if (variable) refuseFilter(`The filter needs a value for $${variable}, or it would match more rows.`);
  const missing = findMissingCondition(args.filter ?? {}, false);
  if (missing !== undefined) refuseFilter(`The filter needs a condition at ${missing}, or it would match more rows.`);
  const where = whereFor(table, condition);
  return ownFilter === undefined ? where : sql`${where} and ${whereForOwnFilter(table, ownFilter)}`;
}

export function insertOf(table: AnyTable, input: object): Write {
  const assignments = assignmentsOf(table, input);
  const values =
    assignments.length > 0
      ? sql`(${join(assignments.map(({ name }) => name))}) values (${join(assignments.map(({ value }) => value))})`
      : sql`default values`;
  const assigned = assignments.map(({ property }) => property);
  return { table, assigned, isInsert: true, statement: sql`insert into ${tableName(table)} ${values}` };
}

export function updateOf(table: AnyTable, args: PatchArgs<object>, ownFilter?: object): Write {
  const where = whereForWrite(table, args, ownFilter);
  const assignments = assignmentsOf(table, args.patch);
  if (assignments.length === 0)
    throw StandardError.INVALID_INPUT({ field: "patch", message: "The patch needs at least one field." });
  const changes = join(assignments.map(({ name, value }) => sql`${name} = ${value}`));
  const assigned = assignments.map(({ property }) => property);
  return { table, assigned, statement: sql`update ${tableName(table)} set ${changes} where ${where}` };
}

export function deleteOf(table: AnyTable, args: FilterArgs, ownFilter?: object): Write {
  const where = whereForWrite(table, args, ownFilter);
  return { table, isDelete: true, statement: sql`delete from ${tableName(table)} where ${where}` };
}

/** Returns the rows that the statement touched, with these properties or all. With none, it needs no right to read. */
export async function runWrite<Row>(context: unknown, write: Write, properties?: readonly string[]): Promise<Row[]> {
  const columns = columnsOf(write.table).filter(({ property }) => properties?.includes(property) ?? true);
  const rows = await fetchWritten<TextRow>(sessionOf(context).transaction, write.statement, textRowSql(columns), write);
  if (write.isInsert && rows.length === 0)
    throw new Error(`A trigger or a rule of "${write.table.name}" returned no row for the insert.`);
  return rows.map((textRow) => decodeRow(columns, textRow));
}

/** Inserts one row and returns it. Columns that are left out of `input` get their database defaults. */
export async function createRow<Row>(context: unknown, table: Table<Row>, input: Values<NoInfer<Row>>): Promise<Row> {
  return (await runWrite<Row>(context, insertOf(table, input)))[0] as Row;
}

/**
 * Applies `args.patch` to the rows that match `args.filter`, and returns the updated rows. Pass the resolver's own
 * `args`, because they include the description of the filter's fields. Throws `INVALID_INPUT` if the filter has no
 * condition, if one of its conditions has no value, or if the patch is empty.
 */
export async function updateRows<Row>(
  context: unknown,
  table: Table<Row>,
  args: FilterArgs & { readonly patch: Values<NoInfer<Row>> },
  options: WriteOptions<NoInfer<Row>> = {},
): Promise<Row[]> {
  return runWrite(context, updateOf(table, args, options.filter));
}

/**
 * Deletes the rows that match `args.filter`, and returns them. Pass the resolver's own `args`. Throws `INVALID_INPUT`
 * if the filter has no condition, or if one of its conditions has no value.
 */
export async function deleteRows<Row>(
  context: unknown,
  table: Table<Row>,
  args: FilterArgs,
  options: WriteOptions<NoInfer<Row>> = {},
): Promise<Row[]> {
  return runWrite(context, deleteOf(table, args, options.filter));
}
