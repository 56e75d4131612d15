import { type Connection, toConnection } from "../paging/connection.js";
import { type PageArgs, planOf } from "../paging/plan.js";
import { type PageRequest, readRequest } from "../paging/request.js";
import { type Cells, cellsOf, rowOf } from "./cells.js";
import { type AnyTable, columnOf, columnsOf, type NamedColumn, tableName } from "./columns.js";
import { whereFor } from "./conditions.js";
import { orderBy, rangesAfter, reversed, type Term } from "./keyset.js";
import { allOf, anyOf, identifier, join, raw, type Sql, sql } from "./sql.js";

/** Stands in for a key: a hash of the row, and its number among its exact copies. */
const FINGERPRINT: NamedColumn = { name: "gqlx key", property: "gqlx key", type: "text", notNull: true };

function keyFor(table: AnyTable, args: PageArgs): readonly string[] | undefined {
  const plan = planOf(args);
  // Left to `readRequest`, which refuses to show a guarded id in cursors.
  if (plan && plan.id === undefined && table.key?.includes("id")) return undefined;
  if (table.key?.length) return table.key;
  // By hash alone the rows would look shuffled.
  const [first] = plan?.orders.values() ?? [];
  return [...(first && Object.hasOwn(table.columns, first.property) ? [first.property] : []), FINGERPRINT.property];
}

/** One page of a table: its SQL, and the connection from what that returns. */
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

  /** An expression for the cells of the page's rows, and of one more. */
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
    return sql`array(select to_json(${cellsOf(columns)}) as "gqlx row" from (${join(ranges, " union all ")}) as page
      order by ${order} offset ${raw(String(offset))} limit ${raw(String(size + 1))})`;
  }

  count(conditions: readonly Sql[]): Sql {
    return sql`(select count(*) from ${this.#matching(conditions)})`;
  }

  toConnection<Row, Count>(rows: readonly Cells[], totalCount: Count): Connection<Row, Count> {
    const found = rows.map((cells) => {
      const row = rowOf<Record<string, unknown>>(this.#columns, cells);
      const position = this.#terms.map(({ column }) => (column === FINGERPRINT ? cells.at(-1) : row[column.property]));
      return { row: row as Row, position };
    });
    return toConnection(this.#request, found, totalCount);
  }

  #matching(conditions: readonly Sql[]): Sql {
    return sql`${tableName(this.#table)} where ${allOf([...conditions, whereFor(this.#table, this.#request.filter)])}`;
  }

  #fingerprinted(conditions: readonly Sql[]): Sql {
    const hash = sql`encode(sha256(convert_to(${cellsOf(this.#columns)}::text, 'UTF8')), 'hex')`;
    const fingerprint = sql`left(${hash}, 32) || row_number() over (partition by ${hash})`;
    return sql`(select ${namesOf(this.#columns)}, ${fingerprint} as ${identifier(FINGERPRINT.name)}
      from ${this.#matching(conditions)}) as keyed where true`;
  }
}

/** Each once, though two properties may share a column. */
function namesOf(columns: readonly NamedColumn[]): Sql {
  return join([...new Set(columns.map(({ name }) => name))].map((name) => identifier(name)));
}
