// Finds the rows that have a key's values: for a look-up, and for either end of a foreign key.
import { encode, typeNameOf } from "./codecs.js";
import { type AnyTable, castTo, equals, type NamedColumn, tableName } from "./columns.js";
import { allOf, compile, identifier, type Sql, sql, TextParameter } from "./sql.js";
import type { Column } from "./table.js";
import type { TextRow } from "./text-rows.js";

const INTEGER_TYPES = new Set(["int2", "int4", "int8"]);

/**
 * The type in which a key's value is compared with a column. The other end of a foreign key may have a wider type, and
 * a value that does not fit the column must match no row instead of failing the statement.
 */
function keyTypeOf(column: Column, otherEnd: Column | undefined): Column {
  if (column.isArray || !INTEGER_TYPES.has(typeNameOf(column))) return column;
  const otherType = otherEnd && typeNameOf(otherEnd);
  return { type: otherType === "numeric" || otherType?.startsWith("float") ? otherType : "int8" };
}

/** `text` is the SQL for the key's value as text. */
export function matchesText(column: NamedColumn, text: Sql, otherEnd?: Column): Sql {
  return equals(column, castTo(keyTypeOf(column, otherEnd), text));
}

/** Joins the two ends of a foreign key. */
export function matchesColumn(column: NamedColumn, otherEnd: NamedColumn): Sql {
  if (typeNameOf(column) === typeNameOf(otherEnd)) return equals(column, otherEnd.reference);
  return matchesText(column, sql`${otherEnd.reference}::text`, otherEnd);
}

/** The values of `properties` in `row`, as text for `columns`. */
export function encodeKey(columns: readonly NamedColumn[], row: object, properties: readonly string[]): TextRow {
  if (columns.length === 0 || columns.length !== properties.length)
    throw new Error("A key needs at least one column, and a relation needs the same number of columns on both sides.");
  const values = row as Record<string, unknown>;
  return columns.map((column, index) => encode(column, values[properties[index] as string]));
}

/** The subquery for `value` of the one row that matches the conditions. */
export function selectOne(table: AnyTable, value: Sql, conditions: readonly Sql[]): Sql {
  const select = sql`select ${value} from ${tableName(table)} where ${allOf(conditions)}`;
  if (!table.hasChildTables) return sql`(${select})`;
  // A child table may repeat the key. The table's own row comes first, since foreign keys refer only to that one.
  const ownName = compile(identifier(...[table.schema ?? [], table.name].flat())).text;
  return sql`(${select} order by tableoid <> ${new TextParameter(ownName)}::regclass, tableoid limit 1)`;
}
