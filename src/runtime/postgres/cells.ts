// Rows and keys on their way to and from the database.
import { decode, encode } from "./codecs.js";
import type { NamedColumn } from "./columns.js";
import { identifier, join, type Sql, sql } from "./sql.js";

/** One text for each column, in PostgreSQL's own notation. */
export type Cells = readonly (string | null)[];

/** A row as one `text[]`. */
export function cellsOf(columns: readonly NamedColumn[]): Sql {
  const cells = columns.map(({ name, isArray }) =>
    isArray ? sql`to_json(${identifier(name)}::text[])::text` : sql`${identifier(name)}::text`,
  );
  return sql`array[${join(cells)}]`;
}

export function rowOf<Row>(columns: readonly NamedColumn[], cells: Cells): Row {
  return Object.fromEntries(columns.map((column, at) => [column.property, decode(column, cells[at] ?? null)])) as Row;
}

/** The values of `properties` in `row`, as text for `columns`. */
export function keyOf(columns: readonly NamedColumn[], row: object, properties: readonly string[]): Cells {
  if (columns.length === 0 || columns.length !== properties.length)
    throw new Error("A key needs at least one column, and a relation as many on each side.");
  const values = row as Record<string, unknown>;
  return columns.map((column, at) => encode(column, values[properties[at] as string]));
}
