import { cpSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Diagnostics } from "../../diagnostics/collector.js";
import { disk } from "../../project/files/disk.js";
import { Reader } from "../../project/files/reader.js";
import { CATALOG_QUERY, type Catalog } from "./catalog.js";
import { loadDriver } from "./driver.js";
import { DatabaseFault } from "./fault.js";
import type { CatalogSource } from "./source.js";

interface Pglite {
  exec(text: string): Promise<unknown>;
  query(text: string, values: unknown[]): Promise<{ rows: [{ catalog: string }] }>;
  close(): Promise<void>;
}

type Script = { readonly name: string; readonly body: string };

const HINT = "After pglite: name an SQL file, a folder of .sql files, or a data folder of PGlite's.";

function readScripts(path: string, cwd: string): Script[] {
  const reader = new Reader(disk, cwd, new Diagnostics());
  const isScript = (name: string): boolean => /^[^.].*(?<!\.down)\.sql$/.test(name);
  const files =
    reader.kindOf(path) === "folder"
      ? reader.list(path).flatMap(({ name }) => (isScript(name) ? join(path, name) : []))
      : [path];
  const scripts = files.flatMap((file) => reader.text(file) ?? []);
  const [diagnostic] = reader.diagnostics.list();
  if (diagnostic) throw new DatabaseFault(diagnostic.message, HINT);
  if (scripts.length === 0) throw new DatabaseFault("There is no SQL file and no database at the URL's path.", HINT);
  // So that 2_loans.sql runs before 10_fines.sql.
  return scripts.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

async function run(database: Pglite, { name, body }: Script): Promise<void> {
  try {
    await database.exec(body);
  } catch (error) {
    const { message, position } = error as { message: string; position?: string };
    const line = position ? `:${[...body].slice(0, Number(position)).join("").split("\n").length}` : "";
    throw new DatabaseFault(`${name}${line} fails on PGlite: ${message}.`, "Mend the SQL, or read from a server.");
  }
}

/** A data folder or SQL files, through PGlite. A start takes seconds, so it happens only after they have changed. */
export function pgliteSource(location: string, cwd: string, folders: readonly string[]): CatalogSource {
  const path = resolve(cwd, location);
  const { PGlite } = loadDriver<{ PGlite: new (folder?: string) => Pglite }>("@electric-sql/pglite", folders);
  let last: { readonly state: string; readonly catalog: Promise<Catalog> } | undefined;

  async function read(schemas: readonly string[], scripts: readonly Script[], folder?: string): Promise<Catalog> {
    const database = new PGlite(folder);
    try {
      for (const script of scripts) await run(database, script);
      const { rows } = await database.query(CATALOG_QUERY, [JSON.stringify(schemas)]);
      return JSON.parse(rows[0].catalog);
    } finally {
      await database.close().catch(() => {});
    }
  }

  /** PGlite takes no lock, and a second one in a running application's folder would damage it. */
  async function readCopy(schemas: readonly string[]): Promise<Catalog> {
    const copy = mkdtempSync(join(tmpdir(), "gqlx-pglite-"));
    try {
      cpSync(path, copy, { recursive: true, dereference: true });
      return await read(schemas, [], copy);
    } catch {
      throw new DatabaseFault(
        "PGlite cannot open the data folder.",
        "Check that it is readable, and that this version of PGlite wrote it.",
      );
    } finally {
      rmSync(copy, { recursive: true, force: true });
    }
  }

  /** Every change passes through the write-ahead log. */
  function stateOfLog(): string {
    const log = join(path, "pg_wal");
    return disk
      .list(log)
      .map(({ name }) => statSync(join(log, name), { throwIfNoEntry: false })?.mtimeMs)
      .join();
  }

  return {
    async close() {},
    async read(schemas) {
      const isDataFolder = disk.kindOf(join(path, "PG_VERSION")) === "file";
      const scripts = isDataFolder ? [] : readScripts(path, cwd);
      const state = JSON.stringify([schemas, isDataFolder ? stateOfLog() : scripts]);
      if (last?.state !== state) last = { state, catalog: isDataFolder ? readCopy(schemas) : read(schemas, scripts) };
      return last.catalog;
    },
  };
}
