// Finds the rows that have a key's values: for a look-up, and for either end of a foreign key.
import { encode, typeNameOf } from "./codecs.js";
import { type AnyTable, castTo, columnOf, columnsOf, equals, type NamedColumn, tableName } from "./columns.js";
import { allOf, compile, identifier, type Sql, sql, TextParameter } from "./sql.js";
import type { Column, Relation } from "./table.js";
import type { TextRow } from "./text-rows.js";

const INTEGER_TYPES = new Set(["int2", "int4", "int8"]);

/** One direction of a foreign key: the rows whose `properties` equal the `parentProperties` of the parent. */
export interface Link {
  readonly properties: readonly string[];
  readonly parent: AnyTable;
  readonly parentProperties: readonly string[];
  /** True if the rows refer to the parent. */
  readonly isReferring: boolean;
}

export function linkToReferenced<From, To>({ from, columns, references }: Relation<From, To>): Link {
  return { properties: references, parent: from, parentProperties: columns, isReferring: false };
}

export function linkToReferring<From, To>({ columns, to, references }: Relation<From, To>): Link {
  return { properties: columns, parent: to, parentProperties: references, isReferring: true };
}

/** A key's columns in the table that is read, and the columns that its values come from, if they are known. */
export interface KeyColumns {
  readonly columns: readonly NamedColumn[];
  readonly otherEnd?: readonly NamedColumn[];
  readonly isReferring?: boolean;
}

export function keyColumnsOf(table: AnyTable, { properties, parent, parentProperties, isReferring }: Link): KeyColumns {
  // A hand-written resolver may pass a value that the other table's description does not list.
  const otherEnd = parentProperties.flatMap((name) => columnsOf(parent).filter(({ property }) => property === name));
  return { columns: properties.map((property) => columnOf(table, property)), otherEnd, isReferring };
}

function isCitext({ type }: Column): boolean {
  return [type].flat().at(-1) === "citext";
}

/**
 * The type in which a key's value is compared with a column. The other end of a foreign key may have a wider type, and
 * a value that does not fit the column must match no row instead of failing the statement.
 */
function keyTypeOf(column: Column, otherEnd: Column | undefined): Column {
  if (column.isArray) return column;
  const [type, otherType] = [typeNameOf(column), otherEnd && typeNameOf(otherEnd)];
  if (type === "date" && otherType === "timestamp") return { type: otherType };
  if (!INTEGER_TYPES.has(type)) return column;
  return { type: otherType === "numeric" || otherType?.startsWith("float") ? otherType : "int8" };
}

/** `text` is the SQL for the key's value as text. */
export function matchesText(column: NamedColumn, text: Sql, otherEnd?: NamedColumn, isReferring = false): Sql {
  const inOwnType = equals(column, castTo(keyTypeOf(column, otherEnd), text));
  if (!isReferring || !otherEnd || isCitext(column) === isCitext(otherEnd)) return inOwnType;
  // The referenced column decides whether case matters. Where it does, the first condition can still use an index.
  const converted = { ...otherEnd, reference: castTo(otherEnd, column.reference) };
  const inReferencedType = equals(converted, castTo(otherEnd, text));
  return isCitext(column) ? allOf([inOwnType, inReferencedType]) : inReferencedType;
}

/** Joins the two ends of a foreign key. */
export function matchesColumn(column: NamedColumn, otherEnd: NamedColumn, isReferring: boolean): Sql {
  if (typeNameOf(column) === typeNameOf(otherEnd)) return equals(column, otherEnd.reference);
  return matchesText(column, sql`${otherEnd.reference}::text`, otherEnd, isReferring);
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
