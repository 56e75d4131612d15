import { DatabaseError } from "./database-error.js";
import type { PgCatalogSource } from "./pg-catalog.js";
import { pgliteSource } from "./pglite-source.js";
import { serverSource } from "./server-source.js";

/** The path after `pglite:`, or undefined for any other URL. */
export function pgliteLocation(url: string | undefined): string | undefined {
  return /^pglite:(?:\/\/)?(.*)/s.exec(url ?? "")?.[1];
}

/** The driver is looked for in `folders`. */
export function openSource(url: string | undefined, cwd: string, folders: readonly string[]): PgCatalogSource {
  if (!url) throw new DatabaseError("No database URL was given.", "Set DATABASE_URL, or pass --url.");
  const location = pgliteLocation(url);
  return location === undefined ? serverSource(url, folders) : pgliteSource(location, cwd, folders);
}
