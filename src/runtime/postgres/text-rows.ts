// Converts rows from the text that the database returns.
import type { NamedColumn } from "./columns.js";
import { join, type Sql, sql } from "./sql.js";

/** One string (or null) per column, in PostgreSQL's text format. */
export type TextRow = readonly (string | null)[];

/** The SQL expression that selects a row as one `text[]`. */
export function textRowSql(columns: readonly NamedColumn[]): Sql {
  return sql`array[${join(columns.map(({ text }) => text))}]::text[]`;
}

/** `texts` may have more items than there are columns. */
export function decodeRow<Row>(columns: readonly NamedColumn[], texts: readonly unknown[]): Row {
  const row: Record<string, unknown> = {};
  for (let index = 0; index < columns.length; index++) {
    const { property, decode } = columns[index] as NamedColumn;
    const text = texts[index] as string | null;
    row[property] = text === null ? null : decode(text);
  }
  return row as Row;
}
