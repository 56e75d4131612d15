import { toServiceError } from "../errors/convert.js";
import { StandardError } from "../errors/standard.js";
import type { Cells } from "./cells.js";
import { castTo, forEquality, type NamedColumn } from "./columns.js";
import { raw, type Sql, sql, Verbatim } from "./sql.js";
import type { Transaction } from "./transaction.js";

/** The data exceptions by which PostgreSQL refuses a value, beside those that `toServiceError` knows. */
const UNREADABLE = new Set(["22000", "22009", "22015", "22021", "22023", "22026", "2202E", "2200N", "22P05"]);

function convert(error: unknown): Error {
  const isUnreadable = UNREADABLE.has(String(Object(error).code));
  return isUnreadable ? StandardError.INVALID_INPUT({}, { cause: error }) : toServiceError(error);
}

/** What a statement selects or returns for `fetchResults`. As text, it passes through every driver unchanged. */
export function asResult(expression: Sql): Sql {
  return sql`to_json(${expression})::text as result`;
}

export async function fetchResults<Value>(
  transaction: Transaction,
  statement: Sql,
  mayWrite = false,
): Promise<Value[]> {
  const rows = (await transaction.run(statement, mayWrite, convert)) as { result: string | null }[];
  return rows.map(({ result }) => JSON.parse(result ?? "null"));
}

/** One statement that evaluates an expression for each key. `expressionFor` gets the conditions that match the key. */
export function fetchByKeys<Value>(
  transaction: Transaction,
  columns: readonly NamedColumn[],
  keys: readonly Cells[],
  expressionFor: (conditions: Sql[]) => Sql,
): Promise<Value[]> {
  const conditions = columns.map((column, at) => {
    const value = castTo(column, sql`("gqlx batch"."gqlx values" ->> ${raw(String(at))})`);
    return sql`${forEquality(column)} = ${forEquality(column, value)}`;
  });
  return fetchResults(
    transaction,
    sql`select ${asResult(expressionFor(conditions))}
      from json_array_elements(${new Verbatim(JSON.stringify(keys))}::json)
      with ordinality as "gqlx batch" ("gqlx values", "gqlx place") order by "gqlx place"`,
  );
}
