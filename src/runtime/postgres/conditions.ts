import type { Condition } from "../paging/filter.js";
import { type AnyTable, bind, columnOf, forEquality, forOrder } from "./columns.js";
import { allOf, anyOf, identifier, raw, type Sql, sql } from "./sql.js";

export function whereFor(table: AnyTable, condition: Condition): Sql {
  if ("parts" in condition)
    return (condition.kind === "and" ? allOf : anyOf)(condition.parts.map((part) => whereFor(table, part)));
  // With a plain NOT, a comparison with null would stay unknown instead of becoming true.
  if (condition.kind === "not" && condition.part.kind !== "isNull")
    return sql`(${whereFor(table, condition.part)}) is not true`;
  if (condition.kind === "not") return sql`not (${whereFor(table, condition.part)})`;

  const column = columnOf(table, condition.field.property);
  if (condition.kind === "isNull") return sql`${identifier(column.name)} is null`;
  if (condition.kind === "in") {
    const list = { ...column, isArray: true };
    return sql`${forEquality(column)} = any(${forEquality(list, bind(list, condition.values))})`;
  }
  const value = bind(column, condition.value);
  if (condition.operator === "=") return sql`${forEquality(column)} = ${forEquality(column, value)}`;
  const { values } = condition.field;
  return sql`${forOrder(column, values)} ${raw(condition.operator)} ${forOrder(column, values, value)}`;
}
