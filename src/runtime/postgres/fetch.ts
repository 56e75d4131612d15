// Runs gqlx's own statements. Each has one output column: JSON cast to text, which every driver leaves unchanged.
import { type FailedWrite, tooLarge, toRequestError } from "./database-errors.js";
import { type KeyColumns, matchesText } from "./keys.js";
import { raw, type Sql, sql, TextParameter } from "./sql.js";
import type { TextRow } from "./text-rows.js";
import type { StatementHints, Transaction } from "./transaction.js";

/** Half of the longest string that V8 can hold. A driver that gets a longer one ends the process. */
const MAX_RESULT_MEBIBYTES = 256;
const MAX_RESULT_BYTES = raw(String(MAX_RESULT_MEBIBYTES * 2 ** 20));

type ResultRow = { readonly result: string | null };

/** The expression as JSON text, or null if that is too long. `offset 0` keeps it from being computed twice. */
function boundedResult(expression: Sql): Sql {
  return sql`(select case when octet_length("gqlx json") <= ${MAX_RESULT_BYTES} then "gqlx json" end
    from (select coalesce(to_json(${expression})::text, 'null') as "gqlx json" offset 0) as "gqlx result") as result`;
}

function parseResult<Value>({ result }: ResultRow): Value {
  if (result === null) throw tooLarge(`The answer would be larger than ${MAX_RESULT_MEBIBYTES} MiB. Ask for less.`);
  return JSON.parse(result);
}

export function selectValue(expression: Sql): Sql {
  return sql`select ${boundedResult(expression)}`;
}

export async function fetchResults<Value>(
  transaction: Transaction,
  statement: Sql,
  hints: StatementHints = {},
): Promise<Value[]> {
  const rows = await transaction.run(statement, false, toRequestError, { ...hints, returnsText: true });
  return (rows as ResultRow[]).map(parseResult<Value>);
}

export async function fetchValue<Value>(transaction: Transaction, expression: Sql): Promise<Value> {
  return (await fetchResults<Value>(transaction, selectValue(expression)))[0] as Value;
}

/** Evaluates an expression for each key, in one statement. `expressionFor` gets the conditions that match a key. */
export function fetchByKeys<Value>(
  transaction: Transaction,
  { columns, otherEnd, isReferring }: KeyColumns,
  keys: readonly TextRow[],
  expressionFor: (conditions: Sql[]) => Sql,
  hints: StatementHints = {},
): Promise<Value[]> {
  const conditions = columns.map((column, index) =>
    matchesText(column, sql`("gqlx batch"."gqlx values" ->> ${raw(String(index))})`, otherEnd?.[index], isReferring),
  );
  const statement = sql`${selectValue(expressionFor(conditions))}
    from json_array_elements(${new TextParameter(JSON.stringify(keys))}::json)
    with ordinality as "gqlx batch" ("gqlx values", "gqlx index") order by "gqlx index"`;
  return fetchResults(transaction, statement, hints);
}

/** Runs an insert, an update or a delete, and returns the expression for each row that it touched. */
export async function fetchWritten<Value>(
  transaction: Transaction,
  statement: Sql,
  expression: Sql,
  write: FailedWrite,
): Promise<Value[]> {
  const returning = sql`${statement} returning to_json(${expression})::text as result`;
  const convert = (error: unknown): Error => toRequestError(error, write);
  const rows = await transaction.run(returning, true, convert, { returnsText: true, writes: write.table });
  return (rows as ResultRow[]).map(parseResult<Value>);
}
