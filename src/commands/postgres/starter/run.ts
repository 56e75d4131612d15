// In a folder without a project, `gqlx postgres` also writes a config and a server.
import { resolve } from "node:path";
import { quoted } from "../../../diagnostics/wording.js";
import { CONFIG_NAME, findConfig } from "../../../project/config/find.js";
import { openReader, type Reader } from "../../../project/files/reader.js";
import { packageManagerOf } from "../../init/installation.js";
import { scanProject } from "../../init/project-scan.js";
import { ProjectWriter } from "../../init/project-writer.js";
import type { NoteSection } from "../../init/proposal.js";
import { proposeStarter } from "../../init/starter/propose.js";
import { describeDatabase } from "../describe.js";
import { NO_MODULE } from "../existing/read.js";
import { checkOptions, type PostgresOptions } from "../options.js";
import { type PostgresReport, reportError, runPostgres } from "../run.js";
import { MissingDriverError } from "../sources/driver.js";
import { openSource, pgliteLocation } from "../sources/open.js";
import type { PgCatalog } from "../sources/pg-catalog.js";
import { isDataFolder } from "../sources/pglite-source.js";
import { readTagsFile } from "../tags/file.js";
import { serverTemplate } from "./template.js";

export interface StarterReport extends PostgresReport {
  readonly created?: readonly string[];
  readonly notes?: readonly NoteSection[];
  /** The commands to type next. Absent after an error. */
  readonly next?: readonly string[];
}

/** Whether the folder has no config and no SDL, so that a new project takes nothing's place. */
export function needsProject({ cwd, config, check }: PostgresOptions): boolean {
  if (check || config !== undefined) return false;
  const reader = openReader(cwd);
  return findConfig(reader, undefined) === undefined && scanProject(reader, undefined).sources.length === 0;
}

function moduleName({ diagnostics }: Reader, module: string): string | undefined {
  const name = /^(?:(?:\.\/)?src\/modules\/)?(\w[\w-]*)\/?$/.exec(module.replaceAll("\\", "/"))?.[1];
  if (name !== undefined && !/^(dist|node_modules)$/.test(name)) return name;
  diagnostics.error("usage", {
    message: `There is no ${CONFIG_NAME} yet, and a new project cannot have the module ${quoted(module)}.`,
    at: undefined,
    hint: "Pass a plain name, such as db. To choose the folders yourself, write the config first.",
  });
  return undefined;
}

/** Returns undefined if the URL needs PGlite, which only the new project's install will bring. */
async function readCatalog({ url, schemas }: PostgresOptions, cwd: string): Promise<PgCatalog | undefined> {
  try {
    const source = openSource(url, cwd, [cwd]);
    return await source.read(schemas).finally(() => source.close());
  } catch (error) {
    if (error instanceof MissingDriverError) return undefined;
    throw error;
  }
}

/** Reads the database first, so that a wrong URL or tag leaves the folder as it was. */
export async function startProject(options: PostgresOptions): Promise<StarterReport> {
  const reader = openReader(options.cwd);
  const { diagnostics, cwd } = reader;
  checkOptions(options, diagnostics);
  const name = diagnostics.hasErrors ? undefined : moduleName(reader, options.module);
  const tagsEntries = name && options.tags !== undefined ? readTagsFile(reader, options.tags) : [];
  const proposal =
    name && proposeStarter(reader, false, (hasRuntimePackage) => serverTemplate(name, options, hasRuntimePackage));
  if (!proposal || diagnostics.hasErrors) return { diagnostics: diagnostics.list() };

  const catalog = await readCatalog(options, cwd).catch(reportError);
  if (catalog && "diagnostics" in catalog) return catalog;
  if (catalog) describeDatabase(catalog, { ...options, tagsEntries, existing: NO_MODULE }, diagnostics);
  const writer = new ProjectWriter(reader);
  const remarks = [...(proposal.remarks ?? []), ...writer.apply(proposal)];
  const { created } = writer;
  if (diagnostics.hasErrors) return { diagnostics: diagnostics.list(), created };

  const generated = catalog
    ? await runPostgres({ ...options, module: name }, { read: async () => catalog, close: async () => {} })
    : { diagnostics: [] };
  if (!catalog)
    remarks.push("PGlite is not installed yet, so the module will be generated when the server first starts.");
  remarks.push("Clients can read and change everything that the URL's user can. The server listens only on localhost.");
  const location = pgliteLocation(options.url);
  if (location !== undefined && isDataFolder(resolve(cwd, location)))
    remarks.push("Stop the server before a migration opens the data folder. Two processes in it can lose writes.");
  const isUrlSet = options.url === process.env.DATABASE_URL;
  if (!isUrlSet) remarks.push("The URL was not saved. The server and its scripts read it from DATABASE_URL.");
  const manifest = proposal.extendedManifest?.after ?? proposal.files.get("package.json") ?? "";
  // The user's own `dev` script was left as it is.
  const start = /"dev": .*gqlx postgres/.test(manifest)
    ? `${packageManagerOf(reader)} run dev`
    : "npx tsx src/server.ts";
  return {
    ...generated,
    created,
    notes: [...(proposal.notes ?? []), { heading: "Good to know", lines: remarks }],
    next: [...proposal.next.slice(0, -1), isUrlSet ? start : `DATABASE_URL=<the same URL> ${start}`],
  };
}
