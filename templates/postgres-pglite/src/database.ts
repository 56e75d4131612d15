import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Extensions, PGlite } from "@electric-sql/pglite";

/** PGlite needs its extensions before it starts. A name that it does not ship is left for PostgreSQL to report. */
async function loadExtensions(names: string[]): Promise<Extensions> {
  const specifiers = names.map((name) =>
    name === "vector" ? "@electric-sql/pglite-pgvector" : `@electric-sql/pglite/contrib/${name.replace("-", "_")}`,
  );
  const modules = await Promise.all(specifiers.map((specifier) => import(specifier).catch(() => ({}))));
  return Object.assign({}, ...modules);
}

async function openDataFolder(path: string): Promise<PGlite> {
  const plain = await PGlite.create(path);
  const { rows } = await plain.query<{ extname: string }>(
    "select extname from pg_extension where extname <> 'plpgsql'",
  );
  if (rows.length === 0) return plain;
  await plain.close();
  return PGlite.create(path, { extensions: await loadExtensions(rows.map(({ extname }) => extname)) });
}

/** The database is in memory, so every start begins again from the SQL files. */
async function runSqlFiles(path: string): Promise<PGlite> {
  const isSqlFile = (name: string) => /^[^.].*(?<!\.down)\.sql$/.test(name);
  const files = statSync(path).isDirectory()
    ? readdirSync(path)
        .filter(isSqlFile)
        .map((name) => join(path, name))
    : [path];
  const scripts = files
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .map((file) => readFileSync(file, "utf8").replace(/^\uFEFF/, ""));
  const created = scripts.join("\n").matchAll(/create\s+extension\s+(?:if\s+not\s+exists\s+)?"?([\w-]+)/gi);
  const names = [...created].map(([, name = ""]) => name.toLowerCase());
  const database = await PGlite.create({
    extensions: await loadExtensions(names.includes("earthdistance") ? [...names, "cube"] : names),
  });
  for (const script of scripts) await database.exec(script);
  // A dump from pg_dump turns off row-level security and empties the search path.
  await database.exec("reset all");
  return database;
}

/** Opens `pglite:PATH`, where PATH is an SQL file, a folder of them, or a PGlite data folder. */
export async function openDatabase(url: string): Promise<PGlite> {
  if (!url.startsWith("pglite:")) throw new Error('src/database.ts opens only URLs that start with "pglite:".');
  const path = url.replace(/^pglite:(\/\/)?/, "");
  return existsSync(join(path, "PG_VERSION")) ? openDataFolder(path) : runSqlFiles(path);
}
