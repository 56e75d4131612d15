import { type PageArgs, planOf } from "../paging/plan.js";
import { type PageRequest, readRequest } from "../paging/request.js";
import { type AnyTable, columnOf, columnsOf, type NamedColumn, tableName } from "./columns.js";
import { whereFor } from "./conditions.js";
import { FINGERPRINT, fingerprintColumn, fingerprintSql } from "./fingerprint.js";
import { forCursor, orderBy, reversed, splitAt, type Term } from "./keyset.js";
import { allOf, anyOf, identifier, join, raw, type Sql, sql, TextParameter } from "./sql.js";

interface PageQueryOptions {
  /** The properties that break ties. Default: the table's key. */
  readonly key?: readonly string[] | undefined;
  /** For a table without a key, the only columns that may be read to break ties. Default: all. */
  readonly readable?: readonly NamedColumn[] | undefined;
  /** Fingerprints only the rows that can be on the page. It needs PostgreSQL 13. */
  readonly narrowsRows?: boolean;
}

/** What a page gives for each of its rows. */
interface RowOutput {
  /** A JSON expression. */
  readonly value: Sql;
  /** The columns that `value` refers to. */
  readonly columns: readonly NamedColumn[];
  /** Reads one row beyond the page, which shows whether there are more. */
  readonly readsAhead: boolean;
}

function keyFor(table: AnyTable, args: PageArgs, readable: readonly NamedColumn[]): readonly string[] | undefined {
  const plan = planOf(args);
  // `readRequest` then throws, because cursors must not reveal a protected id.
  if (plan && plan.id === undefined && table.key?.includes("id")) return undefined;
  if (table.key?.length) return table.hasChildTables ? [...table.key, FINGERPRINT] : table.key;
  // Sort by the first sortable field too, because rows sorted by hash alone would look shuffled.
  const [first] = plan?.orders.values() ?? [];
  return [...readable.flatMap(({ property }) => (property === first?.property ? property : [])), FINGERPRINT];
}

/** Lists each column once, even if two properties share it. */
function listOf(columns: readonly NamedColumn[]): Sql {
  return join([...new Map(columns.map(({ name, reference }) => [name, reference])).values()]);
}

/** An offset can be any number, so it is a parameter. A literal page size lets PostgreSQL reuse a statement's plan. */
function rowCount(size: number, offset = 0): Sql {
  return offset === 0 ? raw(String(size)) : sql`(${new TextParameter(String(offset + size))}::int8)`;
}

/** Builds the SQL for one page of a table. */
export class PageQuery {
  readonly request: PageRequest;
  /** The columns whose values make up a row's cursor. */
  readonly positionColumns: readonly NamedColumn[];
  readonly hasFingerprint: boolean;
  readonly #table: AnyTable;
  readonly #alias: Sql;
  readonly #terms: readonly Term[];
  readonly #readable: readonly NamedColumn[];
  readonly #narrowsRows: boolean;

  constructor(table: AnyTable, args: PageArgs, options: PageQueryOptions = {}) {
    const { readable = columnsOf(table), key = keyFor(table, args, readable), narrowsRows = false } = options;
    this.request = readRequest(args, { key, properties: () => Object.keys(table.columns) });
    this.#terms = this.request.order.map(({ field: { property, values }, isDescending }) => ({
      column: property === FINGERPRINT ? fingerprintColumn(table) : columnOf(table, property),
      values,
      isDescending,
    }));
    this.positionColumns = this.#terms.map(({ column }) => forCursor(column));
    this.hasFingerprint = key?.at(-1) === FINGERPRINT;
    this.#table = table;
    this.#alias = identifier(table.alias ?? "page");
    this.#readable = readable;
    this.#narrowsRows = narrowsRows && !table.hasAggregates;
  }

  /** The SQL expression for the array of the page's rows, in paging direction. */
  rows(conditions: readonly Sql[], { value, columns, readsAhead }: RowOutput): Sql {
    const { after, before, isBackward, offset } = this.request;
    const size = this.request.size + Number(readsAhead);
    const [terms, start, stop] = isBackward ? [reversed(this.#terms), before, after] : [this.#terms, after, before];
    const ranges = start ? splitAt(terms, start).after : [sql`true`];
    if (ranges.length === 0) return sql`array[]::json[]`;

    const order = orderBy(terms);
    const names = listOf([...columns, ...this.positionColumns]);
    const source = this.hasFingerprint
      ? this.#fingerprinted(conditions, terms.slice(0, -1), start, rowCount(size, offset))
      : this.#matching(conditions);
    const beforeStop = stop ? sql` and ${anyOf(splitAt(reversed(terms), stop).after)}` : sql``;
    const selects = ranges.map((range) => sql`select ${names} from ${source} and ${range}${beforeStop}`);
    const limited = selects.map((select) => sql`(${select} order by ${order} limit ${rowCount(size, offset)})`);
    const all = selects.length === 1 ? selects[0] : sql`select * from (${join(limited, " union all ")}) ${this.#alias}`;
    const skip = offset > 0 ? sql` offset ${rowCount(0, offset)}` : sql``;
    // The value is computed outside the limit, so that its subqueries never run for a skipped row.
    return sql`array(select ${value} as "gqlx row"
      from (${all} order by ${order} limit ${rowCount(size)}${skip}) ${this.#alias} order by ${order})`;
  }

  count(conditions: readonly Sql[]): Sql {
    return sql`(select count(*) from ${this.#matching(conditions)})`;
  }

  #matching(conditions: readonly Sql[]): Sql {
    return sql`${tableName(this.#table)} where ${allOf([...conditions, whereFor(this.#table, this.request.filter)])}`;
  }

  /** `leading` are the terms before the fingerprint, and `count` is the number of rows that the page reaches. */
  #fingerprinted(
    conditions: readonly Sql[],
    leading: readonly Term[],
    start: readonly unknown[] | undefined,
    count: Sql,
  ): Sql {
    const names = listOf([...this.#readable, ...leading.map(({ column }) => column)]);
    let rows = this.#matching(conditions);
    if (this.#narrowsRows && leading.length > 0) {
      // Identical rows tie in every leading term, so they are kept or dropped together, and keep their numbers.
      const { after, tied } = start ? splitAt(leading, start) : { after: [sql`true`], tied: undefined };
      const select = sql`select ${names} from ${rows} and`;
      const parts = after.map(
        (range) => sql`(${select} ${range} order by ${orderBy(leading)} fetch first ${count} rows with ties)`,
      );
      rows = sql`(${join(tied ? [sql`(${select} ${tied})`, ...parts] : parts, " union all ")}) ${this.#alias}`;
    }
    const outputs = [...(this.#readable.length + leading.length > 0 ? [names] : []), fingerprintSql(this.#readable)];
    return sql`(select ${join(outputs)} from ${rows}) ${this.#alias} where true`;
  }
}
