import { type Connection, toConnection } from "../paging/connection.js";
import { type PageArgs, planOf } from "../paging/plan.js";
import { type PageRequest, readRequest } from "../paging/request.js";
import { type AnyTable, columnOf, columnsOf, type NamedColumn, tableName } from "./columns.js";
import { whereFor } from "./conditions.js";
import { orderBy, rangesAfter, reversed, type Term } from "./keyset.js";
import { allOf, anyOf, identifier, join, raw, type Sql, sql } from "./sql.js";
import { decodeRow, type TextRow, textRowSql } from "./text-rows.js";

/** Replaces the key of a table that has none: a hash of the row, plus its number among identical rows. */
const FINGERPRINT: NamedColumn = { name: "gqlx key", property: "gqlx key", type: "text", notNull: true };

function keyFor(table: AnyTable, args: PageArgs): readonly string[] | undefined {
  const plan = planOf(args);
  // `readRequest` then throws, because cursors must not reveal a protected id.
  if (plan && plan.id === undefined && table.key?.includes("id")) return undefined;
  if (table.key?.length) return table.key;
  // Sort by the first sortable field too, because rows sorted by hash alone would look shuffled.
  const [first] = plan?.orders.values() ?? [];
  return [...(first && Object.hasOwn(table.columns, first.property) ? [first.property] : []), FINGERPRINT.property];
}

/** Builds the SQL for one page of a table, and converts its result to a connection. */
export class PageQuery {
  readonly #table: AnyTable;
  readonly #request: PageRequest;
  readonly #columns: readonly NamedColumn[];
  readonly #terms: readonly Term[];
  readonly #isKeyless: boolean;

  constructor(table: AnyTable, args: PageArgs, key: readonly string[] | undefined = keyFor(table, args)) {
    this.#table = table;
    this.#request = readRequest(args, { key, properties: () => Object.keys(table.columns) });
    this.#columns = columnsOf(table);
    this.#isKeyless = key?.includes(FINGERPRINT.property) ?? false;
    this.#terms = this.#request.order.map(({ field: { property, values }, isDescending }) => ({
      column: property === FINGERPRINT.property ? FINGERPRINT : columnOf(table, property),
      values,
      isDescending,
    }));
  }

  /** The SQL expression for the page's rows, plus one extra row that shows whether there are more. */
  rows(conditions: readonly Sql[]): Sql {
    const { after, before, isBackward, size, offset } = this.#request;
    const [terms, start, stop] = isBackward ? [reversed(this.#terms), before, after] : [this.#terms, after, before];
    const order = orderBy(terms);
    const columns = this.#isKeyless ? [...this.#columns, FINGERPRINT] : this.#columns;
    const names = namesOf(columns);
    const source = this.#isKeyless ? this.#fingerprinted(conditions) : this.#matching(conditions);
    const beforeStop = stop ? anyOf(rangesAfter(reversed(terms), stop)) : sql`true`;
    const limit = raw(String(offset + size + 1));
    const ranges = (start ? rangesAfter(terms, start) : [sql`true`]).map(
      (range) => sql`(select ${names} from ${source} and ${range} and ${beforeStop} order by ${order} limit ${limit})`,
    );
    if (ranges.length === 0) return sql`array[]::json[]`;
    return sql`array(select to_json(${textRowSql(columns)}) as "gqlx row" from (${join(ranges, " union all ")}) as page
      order by ${order} offset ${raw(String(offset))} limit ${raw(String(size + 1))})`;
  }

  count(conditions: readonly Sql[]): Sql {
    return sql`(select count(*) from ${this.#matching(conditions)})`;
  }

  toConnection<Row, Count>(rows: readonly TextRow[], totalCount: Count): Connection<Row, Count> {
    const positioned = rows.map((textRow) => {
      const row = decodeRow<Record<string, unknown>>(this.#columns, textRow);
      const position = this.#terms.map(({ column }) =>
        column === FINGERPRINT ? textRow.at(-1) : row[column.property],
      );
      return { row: row as Row, position };
    });
    return toConnection(this.#request, positioned, totalCount);
  }

  #matching(conditions: readonly Sql[]): Sql {
    return sql`${tableName(this.#table)} where ${allOf([...conditions, whereFor(this.#table, this.#request.filter)])}`;
  }

  #fingerprinted(conditions: readonly Sql[]): Sql {
    const hash = sql`encode(sha256(convert_to(${textRowSql(this.#columns)}::text, 'UTF8')), 'hex')`;
    const fingerprint = sql`left(${hash}, 32) || row_number() over (partition by ${hash})`;
    return sql`(select ${namesOf(this.#columns)}, ${fingerprint} as ${identifier(FINGERPRINT.name)}
      from ${this.#matching(conditions)}) as keyed where true`;
  }
}

/** Lists each column name once, even if two properties share a column. */
function namesOf(columns: readonly NamedColumn[]): Sql {
  return join([...new Set(columns.map(({ name }) => name))].map((name) => identifier(name)));
}
