// Translates filters to SQL.
import { FieldLookup } from "../paging/fields.js";
import { type Condition, readFilter } from "../paging/filter.js";
import { findMissingCondition } from "../paging/missing-conditions.js";
import { type TextSearch, toPattern } from "../paging/text-search.js";
import { typeNameOf } from "./codecs.js";
import {
  type AnyTable,
  bind,
  columnOf,
  equals,
  forEquality,
  forOrder,
  type NamedColumn,
  operatorFor,
} from "./columns.js";
import { tooLarge } from "./database-errors.js";
import { allOf, anyOf, type Sql, sql } from "./sql.js";

/** Each comparison is one parameter, and PGlite takes at most 32,767 in a statement. */
const MAX_COMPARISONS = 30_000;

function countComparisons(condition: Condition): number {
  if ("parts" in condition) return condition.parts.reduce((sum, part) => sum + countComparisons(part), 0);
  return condition.kind === "not" ? countComparisons(condition.part) : 1;
}

/** The column's value as clients see it. */
function searchedText({ reference, hasNondeterministicCollation, ...column }: NamedColumn): Sql {
  if (typeNameOf(column) === "bytea") return sql`replace(encode(${reference}, 'base64'), chr(10), '')`;
  return hasNondeterministicCollation ? sql`${reference}::text collate "C"` : sql`${reference}::text`;
}

function searchSql(column: NamedColumn, search: TextSearch): Sql {
  const bindPattern = (pattern: string): Sql => bind({ type: "text" }, pattern);
  if (search.ignoresCase) return sql`${searchedText(column)} ~ ${bindPattern(toPattern(search))}`;
  const escaped = search.text.replace(/[\\%_]/g, "\\$&");
  return sql`${searchedText(column)} like ${bindPattern(`${search.isPrefix ? "" : "%"}${escaped}%`)}`;
}

function conditionSql(table: AnyTable, condition: Condition): Sql {
  if ("parts" in condition)
    return (condition.kind === "and" ? allOf : anyOf)(condition.parts.map((part) => conditionSql(table, part)));
  // With a plain NOT, a comparison with null would stay unknown instead of becoming true.
  if (condition.kind === "not" && condition.part.kind !== "isNull")
    return sql`(${conditionSql(table, condition.part)}) is not true`;
  if (condition.kind === "not") return sql`not (${conditionSql(table, condition.part)})`;

  const column = columnOf(table, condition.field.property);
  if (condition.kind === "isNull") return sql`${forEquality(column)} is null`;
  if (condition.kind === "search") return searchSql(column, condition);
  if (condition.kind === "in") {
    const list = { ...column, isArray: true };
    return sql`${forEquality(column)} ${operatorFor(column, "=")} any(${forEquality(list, bind(list, condition.values))})`;
  }
  const value = bind(column, condition.value);
  if (condition.operator === "=") return equals(column, value);
  const { values } = condition.field;
  return sql`${forOrder(column, values)} ${operatorFor(column, condition.operator)} ${forOrder(column, values, value)}`;
}

export function whereFor(table: AnyTable, condition: Condition): Sql {
  if (countComparisons(condition) > MAX_COMPARISONS)
    throw tooLarge(`A filter may have at most ${MAX_COMPARISONS} comparisons. Use "in" for a list of values.`);
  return conditionSql(table, condition);
}

/** The condition for a resolver's own filter, which can use every column. */
export function whereForOwnFilter(table: AnyTable, filter: object): Sql {
  // Such a filter usually limits rows to their owner, so a missing value must not drop its condition.
  const missing = findMissingCondition(filter, true);
  if (missing !== undefined)
    throw new TypeError(`The option "filter" for the table "${table.name}" has no value at ${missing}.`);
  return whereFor(table, readFilter(filter, new FieldLookup(undefined, () => Object.keys(table.columns))));
}
