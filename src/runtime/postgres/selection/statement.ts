// Writes a plan as one SQL expression. Its value is JSON made of arrays, so no name from a query becomes SQL:
// a row is [...columns, ...relations, ...cursor values], and a page is [rows, count].
import { type AnyTable, columnOf, type NamedColumn } from "../columns.js";
import { matchesColumn, selectOne } from "../keys.js";
import { join, type Sql, sql } from "../sql.js";
import type { FieldPlan } from "./plan.js";

const MAX_FUNCTION_ARGUMENTS = 100;

function jsonArray(values: readonly Sql[]): Sql {
  if (values.length <= MAX_FUNCTION_ARGUMENTS) return sql`json_build_array(${join(values)})`;
  return sql`to_json(array[${join(values.map((value) => sql`to_json(${value})`))}])`;
}

function relationSql(relation: FieldPlan, parent: AnyTable): Sql {
  const { properties = [], parentProperties = [], isReferring = false } = relation.source.link ?? {};
  const conditions = properties.map((property, index) =>
    matchesColumn(columnOf(relation.table, property), columnOf(parent, parentProperties[index] as string), isReferring),
  );
  return fieldSql(relation, conditions);
}

function rowSql({ table, row }: FieldPlan, positionColumns: readonly NamedColumn[]): Sql {
  return jsonArray([
    ...row.columns.map(({ text }) => text),
    ...row.relations.map((relation) => relationSql(relation, table)),
    ...positionColumns.map(({ text }) => text),
  ]);
}

/** `conditions` pick the field's rows: by a key, or by the columns of a relation. */
export function fieldSql(plan: FieldPlan, conditions: readonly Sql[]): Sql {
  if (!plan.page) return selectOne(plan.table, rowSql(plan, []), conditions);
  const { query, parts } = plan.page;
  const { readsRows, readsAhead, cursors, hasCount } = parts;
  const value = rowSql(plan, cursors === "none" ? [] : query.positionColumns);
  return jsonArray([
    readsRows ? query.rows(conditions, { value, columns: plan.row.columns, readsAhead }) : sql`array[]::json[]`,
    ...(hasCount ? [query.count(conditions)] : []),
  ]);
}
