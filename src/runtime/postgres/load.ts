// The functions with which hand-written resolvers read. They always return whole rows.
import { type Connection, toConnection } from "../paging/connection.js";
import { type PageArgs, planOf } from "../paging/plan.js";
import { batchName } from "./batcher.js";
import { type AnyTable, columnOf, columnsOf, type NamedColumn } from "./columns.js";
import { whereForOwnFilter } from "./conditions.js";
import { fetchByKeys, fetchValue } from "./fetch.js";
import { encodeKey, type KeyColumns, keyColumnsOf, linkToReferenced, linkToReferring, selectOne } from "./keys.js";
import { PageQuery } from "./page.js";
import { type Session, sessionOf } from "./session.js";
import { compile, type Sql, sql } from "./sql.js";
import type { Filter, Property, Relation, Table, Values } from "./table.js";
import { decodeRow, type TextRow, textRowSql } from "./text-rows.js";

interface PageOptions<Row> {
  /** An extra condition on any of the table's columns, hidden ones included: `{ ownerId: { equal: id } }`. */
  readonly filter?: Filter<Row> | undefined;
  /** An extra condition in SQL. Use the columns' SQL names: sql`owner_id = ${id}`. */
  readonly where?: Sql | undefined;
  /**
   * The unique property that breaks ties, or several that are unique together. Clients can read these values from
   * cursors. Default: the table's key.
   */
  readonly key?: Property<Row> | readonly Property<Row>[] | undefined;
}

/**
 * graphql calls `totalCount` only if a client asks for it. If this alias were exported, a user's declaration files would
 * have to name it, and no entry point has it.
 */
type Page<Row> = Connection<Row, () => Promise<number>>;

/** A page of whole rows, with the caller's own conditions. */
class WholePage<Row> {
  readonly #query: PageQuery;
  readonly #conditions: readonly Sql[];
  readonly #columns: readonly NamedColumn[];
  /** The table's columns, followed by the values that only cursors need. */
  readonly #selected: readonly NamedColumn[];

  constructor(table: AnyTable, args: PageArgs, { key, filter, where }: PageOptions<Row>) {
    this.#query = new PageQuery(table, args, { key: typeof key === "string" ? [key] : key });
    this.#columns = columnsOf(table);
    this.#selected = [...new Set([...this.#columns, ...this.#query.positionColumns])];
    this.#conditions = [
      ...(filter === undefined ? [] : [whereForOwnFilter(table, filter)]),
      // The line break ends any trailing `--` comment in the caller's condition.
      ...(where === undefined ? [] : [sql`(${where}\n)`]),
    ];
  }

  rows(conditions: readonly Sql[]): Sql {
    const columns = this.#selected;
    const output = { value: sql`to_json(${textRowSql(columns)})`, columns, readsAhead: true };
    return this.#query.rows([...conditions, ...this.#conditions], output);
  }

  count(conditions: readonly Sql[]): Sql {
    return this.#query.count([...conditions, ...this.#conditions]);
  }

  toConnection(rows: readonly TextRow[], totalCount: () => Promise<number>): Page<Row> {
    const indexes = this.#query.positionColumns.map((column) => this.#selected.indexOf(column));
    const positioned = rows.map((textRow) => {
      const row = decodeRow<Record<string, unknown>>(this.#columns, textRow);
      const position = indexes.map((index) => {
        const column = this.#columns[index];
        return column ? row[column.property] : textRow[index];
      });
      return { row: row as Row, position };
    });
    return toConnection(this.#query.request, positioned, totalCount);
  }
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
  const page = new WholePage(table, args, options);
  return page.toConnection(await fetchValue(transaction, page.rows([])), () => fetchValue(transaction, page.count([])));
}

export async function rowByKey<Row>(
  { transaction, batches }: Session,
  table: AnyTable,
  keyColumns: KeyColumns,
  key: TextRow,
): Promise<Row | null> {
  if (key.includes(null)) return null;
  const allColumns = columnsOf(table);
  const fetchRows = (keys: TextRow[]): Promise<(TextRow | null)[]> =>
    fetchByKeys(transaction, keyColumns, keys, (matches) => selectOne(table, textRowSql(allColumns), matches));
  const { columns, otherEnd = columns, isReferring } = keyColumns;
  const shape = columns.map(({ property }, index) => [property, otherEnd[index]?.type]);
  const found = await batches.load(batchName(["row", batches.numberOf(table), shape, isReferring]), key, (keys) =>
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
  return rowByKey(sessionOf(context), table, { columns }, encodeKey(columns, key, properties));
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
  const key = keyColumnsOf(relation.to, linkToReferenced(relation));
  return rowByKey(sessionOf(context), relation.to, key, encodeKey(key.columns, row, relation.columns));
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
  const keyColumns = keyColumnsOf(relation.from, linkToReferring(relation));
  const key = encodeKey(keyColumns.columns, row, relation.references);
  const identities = [relation.from, relation.to, planOf(args)].map((object) => batches.numberOf(object));
  const where = options.where && compile(options.where);
  const name = batchName([identities, relation.columns, args, options.key, options.filter, where]);
  const page = batches.share(name, () => new WholePage(relation.from, args, options));
  const evaluate = <Value>(part: "rows" | "count"): Promise<Value> =>
    batches.load(part + name, key, (keys) =>
      fetchByKeys<Value>(transaction, keyColumns, keys, (matches) => page[part](matches)),
    );
  return page.toConnection(await evaluate("rows"), () => evaluate<number>("count"));
}
