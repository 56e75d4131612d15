import { cpSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Diagnostics } from "../../../diagnostics/collector.js";
import { disk } from "../../../project/files/disk.js";
import { Reader } from "../../../project/files/reader.js";
import { DatabaseError } from "./database-error.js";
import { loadDriver } from "./driver.js";
import { PG_CATALOG_QUERY, type PgCatalog, type PgCatalogSource } from "./pg-catalog.js";
import { extensionsFor, VECTOR_PACKAGE } from "./pglite-extensions.js";

interface Pglite {
  exec(text: string): Promise<unknown>;
  query(text: string, values: unknown[]): Promise<{ rows: [{ catalog: string }] }>;
  close(): Promise<void>;
}

type SqlFile = { readonly name: string; readonly body: string };

const HINT = 'After "pglite:", give the path of an SQL file, a folder of .sql files or a PGlite data folder.';

function readSqlFiles(path: string, cwd: string): SqlFile[] {
  const reader = new Reader(disk, cwd, new Diagnostics());
  const isSqlFile = (name: string): boolean => /^[^.].*(?<!\.down)\.sql$/.test(name);
  const files =
    reader.kindOf(path) === "folder"
      ? reader.list(path).flatMap(({ name }) => (isSqlFile(name) ? join(path, name) : []))
      : [path];
  const sqlFiles = files.flatMap((file) => reader.text(file) ?? []);
  const [diagnostic] = reader.diagnostics.list();
  if (diagnostic) throw new DatabaseError(diagnostic.message, HINT);
  if (sqlFiles.length === 0) throw new DatabaseError("There is no SQL file and no database at the URL's path.", HINT);
  // Sort numerically, so that 2_loans.sql runs before 10_fines.sql.
  return sqlFiles.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

async function run(database: Pglite, { name, body }: SqlFile): Promise<void> {
  try {
    await database.exec(body);
  } catch (error) {
    const { message, position } = error as { message: string; position?: string };
    const line = position ? `:${[...body].slice(0, Number(position)).join("").split("\n").length}` : "";
    throw new DatabaseError(
      `${name}${line} fails on PGlite: ${message}.`,
      /^extension "vector"/.test(message)
        ? `PGlite has this extension in a package of its own: npm install ${VECTOR_PACKAGE}`
        : "Fix the SQL, or use a PostgreSQL server instead.",
    );
  }
}

/**
 * Reads a data folder or SQL files with PGlite. PGlite takes seconds to start, so it runs only if the files have
 * changed.
 */
export function pgliteSource(location: string, cwd: string, folders: readonly string[]): PgCatalogSource {
  const path = resolve(cwd, location);
  const { PGlite } = loadDriver<{ PGlite: new (options: object) => Pglite }>("@electric-sql/pglite", folders);
  let last: { readonly state: string; readonly catalog: Promise<PgCatalog> } | undefined;

  async function read(schemas: readonly string[], sqlFiles: readonly SqlFile[], folder?: string): Promise<PgCatalog> {
    const extensions = extensionsFor(sqlFiles.map(({ body }) => body).join("\n"), folders);
    const database = new PGlite({ dataDir: folder, extensions });
    try {
      for (const sqlFile of sqlFiles) await run(database, sqlFile);
      const { rows } = await database.query(PG_CATALOG_QUERY, [JSON.stringify(schemas)]);
      return JSON.parse(rows[0].catalog);
    } finally {
      await database.close().catch(() => {});
    }
  }

  /**
   * Reads a copy, because PGlite does not lock its folder and a second instance would damage a running application's
   * data.
   */
  async function readCopy(schemas: readonly string[]): Promise<PgCatalog> {
    const copy = mkdtempSync(join(tmpdir(), "gqlx-pglite-"));
    try {
      cpSync(path, copy, { recursive: true, dereference: true });
      return await read(schemas, [], copy);
    } catch {
      throw new DatabaseError(
        "PGlite cannot open the data folder.",
        "Check that it is readable, and that this version of PGlite wrote it.",
      );
    } finally {
      rmSync(copy, { recursive: true, force: true });
    }
  }

  /**
   * Every change goes through the write-ahead log, so the log's modification times show whether the database changed.
   */
  function walTimestamps(): string {
    const log = join(path, "pg_wal");
    return disk
      .list(log)
      .map(({ name }) => statSync(join(log, name), { throwIfNoEntry: false })?.mtimeMs)
      .join();
  }

  return {
    async close() {},
    async read(schemas) {
      const hasData = isDataFolder(path);
      const sqlFiles = hasData ? [] : readSqlFiles(path, cwd);
      const state = JSON.stringify([schemas, hasData ? walTimestamps() : sqlFiles]);
      if (last?.state !== state) last = { state, catalog: hasData ? readCopy(schemas) : read(schemas, sqlFiles) };
      return last.catalog;
    },
  };
}

export function isDataFolder(path: string): boolean {
  return disk.kindOf(join(path, "PG_VERSION")) === "file";
}
