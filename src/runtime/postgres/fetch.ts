import { toServiceError } from "../errors/convert.js";
import { StandardError } from "../errors/standard.js";
import { castTo, forEquality, type NamedColumn } from "./columns.js";
import { raw, type Sql, sql, TextParameter } from "./sql.js";
import type { TextRow } from "./text-rows.js";
import type { Transaction } from "./transaction.js";

/** The SQLSTATEs with which PostgreSQL rejects a value, in addition to those that `toServiceError` knows. */
const INVALID_VALUE_SQLSTATES = new Set([
  "22000",
  "22009",
  "22015",
  "22021",
  "22023",
  "22026",
  "2202E",
  "2200N",
  "22P05",
]);

function convertError(error: unknown): Error {
  const isInvalidValue = INVALID_VALUE_SQLSTATES.has(String(Object(error).code));
  return isInvalidValue ? StandardError.INVALID_INPUT({}, { cause: error }) : toServiceError(error);
}

/** The output column that `fetchResults` reads. It is JSON cast to text, which every driver leaves unchanged. */
export function asResult(expression: Sql): Sql {
  return sql`to_json(${expression})::text as result`;
}

export async function fetchResults<Value>(
  transaction: Transaction,
  statement: Sql,
  mayWrite = false,
): Promise<Value[]> {
  const rows = (await transaction.run(statement, mayWrite, convertError)) as { result: string | null }[];
  return rows.map(({ result }) => JSON.parse(result ?? "null"));
}

/** Evaluates an expression for each key, in one statement. `expressionFor` gets the conditions that match a key. */
export function fetchByKeys<Value>(
  transaction: Transaction,
  columns: readonly NamedColumn[],
  keys: readonly TextRow[],
  expressionFor: (conditions: Sql[]) => Sql,
): Promise<Value[]> {
  const conditions = columns.map((column, index) => {
    const value = castTo(column, sql`("gqlx batch"."gqlx values" ->> ${raw(String(index))})`);
    return sql`${forEquality(column)} = ${forEquality(column, value)}`;
  });
  return fetchResults(
    transaction,
    sql`select ${asResult(expressionFor(conditions))}
      from json_array_elements(${new TextParameter(JSON.stringify(keys))}::json)
      with ordinality as "gqlx batch" ("gqlx values", "gqlx index") order by "gqlx index"`,
  );
}
