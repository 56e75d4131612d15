// A table without a unique key is paged by a fingerprint: a hash of the row, plus its number among identical rows.
import { type AnyTable, type NamedColumn, nameColumn } from "./columns.js";
import { identifier, type Sql, sql } from "./sql.js";
import { textRowSql } from "./text-rows.js";

export const FINGERPRINT = "gqlx key";

export function fingerprintColumn(table: AnyTable): NamedColumn {
  return nameColumn(table, FINGERPRINT, { type: "text", notNull: true });
}

/** The output column with each row's fingerprint. */
export function fingerprintSql(columns: readonly NamedColumn[]): Sql {
  // Cursors reveal the hash, and a client could find a protected value by trying each candidate.
  const visible = columns.filter(({ isProtected }) => !isProtected);
  const hash = sql`encode(sha256(convert_to(${textRowSql(visible)}::text, 'UTF8')), 'hex')`;
  const order = visible.length < columns.length ? sql`order by ${textRowSql(columns)}` : sql``;
  return sql`left(${hash}, 32) || row_number() over (partition by ${hash} ${order}) as ${identifier(FINGERPRINT)}`;
}
