// Drivers are recognized by their shape, so that the runtime does not have to import them.
import type { ReservedConnection } from "./connection.js";
import { type Pool, reserveFromPool } from "./pg.js";
import { type PGlite, reserveFromPGlite } from "./pglite.js";

/** A `Pool` from the pg package, or a `PGlite` instance. */
export type Database = Pool | PGlite;

/** `prepares` is false if no statement may stay prepared on a connection. */
export function connectorFor(database: Database, prepares: boolean): () => Promise<ReservedConnection> {
  const settings = { prepares };
  if ("totalCount" in Object(database)) return () => reserveFromPool(database as Pool, settings);
  if ("transaction" in Object(database)) return () => reserveFromPGlite(database as PGlite);
  throw new TypeError(
    "createTransactions needs a pg Pool or a PGlite instance. A single Client cannot isolate concurrent requests.",
  );
}
