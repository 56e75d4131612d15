import { dirname } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Diagnostics, type ReportedDiagnostic } from "../../diagnostics/collector.js";
import { applyChanges } from "../../output/write.js";
import { type Config, readConfig } from "../../project/config/config.js";
import { findConfig } from "../../project/config/find.js";
import { openReader } from "../../project/files/reader.js";
import type { ProjectOptions } from "../options.js";
import { DatabaseError, toDatabaseError } from "./database-error.js";
import { describeDatabase } from "./describe.js";
import { compareModule, planModule } from "./files.js";
import { resolveModuleFolder } from "./module-folder.js";
import type { PgCatalog, PgCatalogSource } from "./pg-catalog.js";
import { pgliteSource } from "./pglite-source.js";
import { serverSource } from "./server-source.js";

const POLL_MILLISECONDS = 1000;

interface PostgresOptions extends ProjectOptions {
  readonly module: string;
  readonly url: string | undefined;
  readonly schemas: readonly string[];
  readonly prefix: string;
  readonly check: boolean;
}

export interface PostgresReport {
  readonly diagnostics: readonly ReportedDiagnostic[];
  /** Absent after an error. */
  readonly module?: { readonly folder: string; readonly tables: number; readonly isChanged: boolean };
  /** True if retrying cannot help. */
  readonly isFinal?: boolean;
}

interface Job {
  readonly options: PostgresOptions;
  readonly cwd: string;
  readonly config: Config;
  readonly folder: string;
  readonly source: PgCatalogSource;
}

function reportError(error: unknown): PostgresReport {
  const { message, hint, isFinal } = toDatabaseError(error);
  const diagnostics = new Diagnostics();
  diagnostics.error("database", { message, at: undefined, hint });
  return { diagnostics: diagnostics.list(), isFinal };
}

function openSource(url: string | undefined, cwd: string, folders: readonly string[]): PgCatalogSource {
  if (!url) throw new DatabaseError("No database URL was given.", "Set DATABASE_URL, or pass --url.");
  const location = /^pglite:(?:\/\/)?(.*)/s.exec(url)?.[1];
  return location === undefined ? serverSource(url, folders) : pgliteSource(location, cwd, folders);
}

function prepare(options: PostgresOptions): Job | PostgresReport {
  const reader = openReader(options.cwd);
  const { cwd, diagnostics } = reader;
  const report = (message: string, hint: string): void => diagnostics.error("usage", { message, at: undefined, hint });
  // Later messages quote these values, so a URL, which can contain a password, is rejected first.
  if ([options.module, options.config, ...options.schemas].some((text) => /^pglite:|:\/\//.test(text ?? ""))) {
    report("A URL was given where a name is expected.", "Write: gqlx postgres <module> --url URL");
  } else if (!/^([A-Z][A-Za-z\d]*)?$/.test(options.prefix)) {
    report(
      "The value of --prefix is not a valid start for a type name.",
      "Use ASCII letters and digits, and start with a capital: --prefix Crm",
    );
  }
  const configPath = diagnostics.hasErrors ? undefined : findConfig(reader, options.config);
  const config = configPath === undefined ? undefined : readConfig(reader, configPath);
  const folder = config && resolveModuleFolder(reader, config, options.module);
  if (!config || !folder || diagnostics.hasErrors) return { diagnostics: diagnostics.list() };
  try {
    const source = openSource(options.url, cwd, [folder, dirname(config.server), config.root]);
    return { options, cwd, config, folder, source };
  } catch (error) {
    return reportError(error);
  }
}

function update({ options, cwd, config, folder }: Job, catalog: PgCatalog): PostgresReport {
  const reader = openReader(cwd);
  const { diagnostics } = reader;
  const database = describeDatabase(catalog, options, diagnostics);
  const changes = diagnostics.hasErrors
    ? undefined
    : compareModule(reader, folder, planModule(reader, database, folder, config));
  if (!changes || diagnostics.hasErrors) return { diagnostics: diagnostics.list() };

  const outdated = [...changes.missing, ...changes.outdated];
  if (!options.check) applyChanges(reader, changes, config.root);
  for (const planned of options.check ? outdated : []) {
    const file = reader.display(planned.path);
    diagnostics.error("outdated-file", {
      message: `${file} ${changes.missing.includes(planned) ? "is missing" : "does not match the database"}.`,
      at: { file },
      hint: "Run this command without --check, then `gqlx build`.",
    });
  }
  if (diagnostics.hasErrors) return { diagnostics: diagnostics.list() };
  const module = { folder: reader.display(folder), tables: database.tables.length, isChanged: outdated.length > 0 };
  return { diagnostics: diagnostics.list(), module };
}

export async function runPostgres(options: PostgresOptions): Promise<PostgresReport> {
  const job = prepare(options);
  if ("diagnostics" in job) return job;
  return job.source
    .read(options.schemas)
    .then((catalog) => update(job, catalog), reportError)
    .finally(() => job.source.close());
}

/**
 * Reports each change of structure and each new error, until `signal` aborts or an error is final. It polls, because an
 * event trigger would need a superuser and would stay in the database.
 */
export async function watchPostgres(
  options: PostgresOptions,
  signal: AbortSignal,
  onReport: (report: PostgresReport) => void,
): Promise<void> {
  const job = prepare(options);
  if ("diagnostics" in job) return onReport({ ...job, isFinal: true });
  signal.addEventListener("abort", () => job.source.close());
  let [lastState, lastDiagnostics] = ["", ""];
  while (!signal.aborted) {
    const found = await job.source.read(options.schemas).catch(reportError);
    if (signal.aborted) break;
    const state = JSON.stringify(found);
    if (state !== lastState) {
      const report = "diagnostics" in found ? found : update(job, found);
      const diagnostics = JSON.stringify(report.diagnostics);
      if (diagnostics !== lastDiagnostics || report.module?.isChanged) onReport(report);
      if (report.isFinal) break;
      // After an error, try again on the next poll: a problem on disk can be fixed without any change in the database.
      [lastState, lastDiagnostics] = [report.module ? state : "", diagnostics];
    }
    await setTimeout(POLL_MILLISECONDS, undefined, { signal }).catch(() => {});
  }
  await job.source.close();
}
