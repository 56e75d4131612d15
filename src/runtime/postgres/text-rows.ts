// Converts rows and keys between JavaScript values and the text that is exchanged with the database.
import { decode, encode } from "./codecs.js";
import type { NamedColumn } from "./columns.js";
import { identifier, join, type Sql, sql } from "./sql.js";

/** One string (or null) per column, in PostgreSQL's text format. */
export type TextRow = readonly (string | null)[];

/** The SQL expression that selects a row as one `text[]`. */
export function textRowSql(columns: readonly NamedColumn[]): Sql {
  const texts = columns.map(({ name, isArray }) =>
    isArray ? sql`to_json(${identifier(name)}::text[])::text` : sql`${identifier(name)}::text`,
  );
  return sql`array[${join(texts)}]`;
}

export function decodeRow<Row>(columns: readonly NamedColumn[], texts: TextRow): Row {
  return Object.fromEntries(
    columns.map((column, index) => [column.property, decode(column, texts[index] ?? null)]),
  ) as Row;
}

/** The values of `properties` in `row`, as text for `columns`. */
export function encodeKey(columns: readonly NamedColumn[], row: object, properties: readonly string[]): TextRow {
  if (columns.length === 0 || columns.length !== properties.length)
    throw new Error("A key needs at least one column, and a relation needs the same number of columns on both sides.");
  const values = row as Record<string, unknown>;
  return columns.map((column, index) => encode(column, values[properties[index] as string]));
}
