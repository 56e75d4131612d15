import type { Connection } from "../paging/connection.js";
import { type PageArgs, planOf } from "../paging/plan.js";
import { textOf } from "../paging/values.js";
import { type AnyTable, columnOf, columnsOf, type NamedColumn, tableName } from "./columns.js";
import { asResult, fetchByKeys, fetchResults } from "./fetch.js";
import { PageQuery } from "./page.js";
import { type Session, sessionOf } from "./session.js";
import { allOf, compile, type Sql, sql } from "./sql.js";
import type { Property, Relation, Table, Values } from "./table.js";
import { decodeRow, encodeKey, type TextRow, textRowSql } from "./text-rows.js";

interface PageOptions<Row> {
  /** An extra condition. Use the columns' SQL names: sql`owner_id = ${id}`. */
  readonly where?: Sql | undefined;
  /**
   * The unique property that breaks ties, or several that are unique together. Clients can read these values from
   * cursors. Default: the table's key.
   */
  readonly key?: Property<Row> | readonly Property<Row>[] | undefined;
}

/** graphql calls `totalCount` only if a client asks for it. */
type Page<Row> = Connection<Row, () => Promise<number>>;

function conditionsOf<Row>({ where }: PageOptions<Row>): Sql[] {
  // The line break ends any trailing `--` comment in the caller's condition.
  return where === undefined ? [] : [sql`(${where}\n)`];
}

function pageQuery<Row>(table: AnyTable, args: PageArgs, { key }: PageOptions<Row>): PageQuery {
  return new PageQuery(table, args, typeof key === "string" ? [key] : key);
}

/**
 * Loads one page of a table, filtered and sorted as the arguments of a `@paginate` field ask. Pass the resolver's
 * `context` and `args`. Rows are counted only if the client selects `totalCount`.
 */
export async function loadPage<Row>(
  context: unknown,
  table: Table<Row>,
  args: PageArgs,
  options: PageOptions<NoInfer<Row>> = {},
): Promise<Page<Row>> {
  const { transaction } = sessionOf(context);
  const page = pageQuery(table, args, options);
  const conditions = conditionsOf(options);
  const evaluate = async <Value>(expression: Sql): Promise<Value> =>
    (await fetchResults<Value>(transaction, sql`select ${asResult(expression)}`))[0] as Value;
  return page.toConnection(await evaluate(page.rows(conditions)), () => evaluate<number>(page.count(conditions)));
}

async function rowByKey<Row>(
  { transaction, batches }: Session,
  table: AnyTable,
  columns: readonly NamedColumn[],
  key: TextRow,
): Promise<Row | null> {
  if (key.includes(null)) return null;
  const allColumns = columnsOf(table);
  const fetchRows = (keys: TextRow[]): Promise<(TextRow | null)[]> =>
    fetchByKeys(transaction, columns, keys, (matches) => {
      return sql`(select ${textRowSql(allColumns)} from ${tableName(table)} where ${allOf(matches)})`;
    });
  const name = JSON.stringify(["row", batches.numberOf(table), columns.map(({ property }) => property)]);
  const found = await batches.load(name, key, (keys) =>
    fetchRows(keys).catch((error) => {
      if (keys.length === 1 || error.code !== "INVALID_INPUT") throw error;
      return [];
    }),
  );
  // One key that the database rejects must not fail the others, so each key of a failed batch is retried alone.
  const textRow = found === undefined ? (await fetchRows([key]))[0] : found;
  return textRow ? decodeRow<Row>(allColumns, textRow) : null;
}

/**
 * Loads the row that matches `key`, or null if there is none. The columns in `key` must be unique together. Calls in
 * the same turn of the event loop are batched into one statement.
 */
export async function loadRow<Row>(
  context: unknown,
  table: Table<Row>,
  key: Values<NoInfer<Row>>,
): Promise<Row | null> {
  const properties = Object.keys(key);
  const columns = properties.map((property) => columnOf(table, property));
  return rowByKey(sessionOf(context), table, columns, encodeKey(columns, key, properties));
}

/**
 * Loads the row that `row` refers to through a foreign key. Returns null if there is none, or if row-level security
 * hides it. Calls in the same turn of the event loop are batched into one statement.
 */
export async function loadReferenced<From, To>(
  context: unknown,
  relation: Relation<From, To>,
  row: Values<NoInfer<From>>,
): Promise<To | null> {
  const columns = relation.references.map((property) => columnOf(relation.to, property));
  return rowByKey(sessionOf(context), relation.to, columns, encodeKey(columns, row, relation.columns));
}

/**
 * Loads one page of the rows that refer to `row` through a foreign key. Calls in the same turn of the event loop that
 * have the same arguments and options are batched into one statement.
 */
export async function loadReferring<From, To>(
  context: unknown,
  relation: Relation<From, To>,
  row: Values<NoInfer<To>>,
  args: PageArgs,
  options: PageOptions<NoInfer<From>> = {},
): Promise<Page<From>> {
  const { transaction, batches } = sessionOf(context);
  const conditions = conditionsOf(options);
  const columns = relation.columns.map((property) => columnOf(relation.from, property));
  const key = encodeKey(columns, row, relation.references);
  const identities = [relation.from, planOf(args)].map((object) => batches.numberOf(object));
  const name = textOf([identities, relation.columns, args, options.key, conditions.map(compile)]);
  const page = batches.share(name, () => pageQuery(relation.from, args, options));
  const evaluate = <Value>(part: "rows" | "count"): Promise<Value> =>
    batches.load(part + name, key, (keys) =>
      fetchByKeys<Value>(transaction, columns, keys, (matches) => page[part]([...matches, ...conditions])),
    );
  return page.toConnection(await evaluate("rows"), () => evaluate<number>("count"));
}
