import { dirname } from "node:path";
import { disk } from "../../../project/files/disk.js";
import { loaderFor } from "./driver.js";

const CONTRIB = "@electric-sql/pglite/contrib";
export const VECTOR_PACKAGE = "@electric-sql/pglite-pgvector";
/** Older versions of PGlite ship pgvector themselves. */
const VECTOR_SOURCES = [VECTOR_PACKAGE, "@electric-sql/pglite/vector"];

/**
 * Loads the extensions whose names appear in the SQL. PGlite needs them before it starts, and each one slows the start.
 * A name counts anywhere, because CREATE EXTENSION may be inside a function or a string.
 */
export function extensionsFor(sql: string, folders: readonly string[]): Record<string, unknown> {
  const words = new Set(sql.toLowerCase().replaceAll("uuid-ossp", "uuid_ossp").match(/\w+/g));
  if (!words.has("extension")) return {};
  // CREATE EXTENSION … CASCADE also creates this dependency.
  if (words.has("earthdistance")) words.add("cube");

  const anyExtension = loaderFor(`${CONTRIB}/citext`, folders)?.resolve(`${CONTRIB}/citext`);
  const shipped = anyExtension
    ? disk.list(dirname(anyExtension)).flatMap(({ name }) => /^(\w+)\.cjs$/.exec(name)?.[1] ?? [])
    : [];
  const specifiers = [
    ...shipped.filter((name) => words.has(name)).map((name) => `${CONTRIB}/${name}`),
    ...(words.has("vector") ? VECTOR_SOURCES : []),
  ];
  return Object.assign({}, ...specifiers.map((specifier) => loaderFor(specifier, folders)?.(specifier)));
}
