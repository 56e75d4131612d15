import { dirname } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Diagnostics, type ReportedDiagnostic } from "../../diagnostics/collector.js";
import { applyChanges } from "../../output/write.js";
import { type Config, readConfig } from "../../project/config/config.js";
import { findConfig } from "../../project/config/find.js";
import { openReader } from "../../project/files/reader.js";
import type { ProjectOptions } from "../options.js";
import type { Catalog } from "./catalog.js";
import { describeDatabase } from "./describe.js";
import { DatabaseFault, faultOf } from "./fault.js";
import { compareModule, planModule } from "./files.js";
import { pgliteSource } from "./pglite-source.js";
import { placeModule } from "./place.js";
import { serverSource } from "./server-source.js";
import type { CatalogSource } from "./source.js";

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
  /** Whether trying again cannot help. */
  readonly isFinal?: boolean;
}

interface Job {
  readonly options: PostgresOptions;
  readonly cwd: string;
  readonly config: Config;
  readonly folder: string;
  readonly source: CatalogSource;
}

function reportFault(error: unknown): PostgresReport {
  const { message, hint, isFinal } = faultOf(error);
  const diagnostics = new Diagnostics();
  diagnostics.error("database", { message, at: undefined, hint });
  return { diagnostics: diagnostics.list(), isFinal };
}

function openSource(url: string | undefined, cwd: string, folders: readonly string[]): CatalogSource {
  if (!url) throw new DatabaseFault("No database is named.", "Set DATABASE_URL, or give --url.");
  const location = /^pglite:(?:\/\/)?(.*)/s.exec(url)?.[1];
  return location === undefined ? serverSource(url, folders) : pgliteSource(location, cwd, folders);
}

function prepare(options: PostgresOptions): Job | PostgresReport {
  const reader = openReader(options.cwd);
  const { cwd, diagnostics } = reader;
  const refuse = (message: string, hint: string): void => diagnostics.error("usage", { message, at: undefined, hint });
  // Later messages quote these.
  if ([options.module, options.config, ...options.schemas].some((text) => /^pglite:|:\/\//.test(text ?? ""))) {
    refuse("A URL stands where a name belongs.", "Write: gqlx postgres <module> --url URL");
  } else if (!/^([A-Z][A-Za-z\d]*)?$/.test(options.prefix)) {
    refuse("--prefix cannot start a type's name.", "Give ASCII letters and digits, with a capital first: --prefix Crm");
  }
  const configPath = diagnostics.hasErrors ? undefined : findConfig(reader, options.config);
  const config = configPath === undefined ? undefined : readConfig(reader, configPath);
  const folder = config && placeModule(reader, config, options.module);
  if (!config || !folder || diagnostics.hasErrors) return { diagnostics: diagnostics.list() };
  try {
    const source = openSource(options.url, cwd, [folder, dirname(config.server), config.root]);
    return { options, cwd, config, folder, source };
  } catch (error) {
    return reportFault(error);
  }
}

function update({ options, cwd, config, folder }: Job, catalog: Catalog): PostgresReport {
  const reader = openReader(cwd);
  const { diagnostics } = reader;
  const database = describeDatabase(catalog, options, diagnostics);
  const changes = diagnostics.hasErrors
    ? undefined
    : compareModule(reader, folder, planModule(database, folder, config));
  if (!changes || diagnostics.hasErrors) return { diagnostics: diagnostics.list() };

  const outdated = [...changes.missing, ...changes.outdated];
  if (!options.check) applyChanges(changes, config.root, (path) => reader.display(path), diagnostics);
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
    .then((catalog) => update(job, catalog), reportFault)
    .finally(() => job.source.close());
}

/**
 * Reports each change of structure and each new fault, until `signal` or a final fault.
 * It polls, because the event trigger that could announce a change takes a superuser, and stays in the database.
 */
export async function watchPostgres(
  options: PostgresOptions,
  signal: AbortSignal,
  onReport: (report: PostgresReport) => void,
): Promise<void> {
  const job = prepare(options);
  if ("diagnostics" in job) return onReport({ ...job, isFinal: true });
  signal.addEventListener("abort", () => job.source.close());
  let [lastState, lastProblems] = ["", ""];
  while (!signal.aborted) {
    const found = await job.source.read(options.schemas).catch(reportFault);
    if (signal.aborted) break;
    const state = JSON.stringify(found);
    if (state !== lastState) {
      const report = "diagnostics" in found ? found : update(job, found);
      const diagnostics = JSON.stringify(report.diagnostics);
      if (diagnostics !== lastProblems || report.module?.isChanged) onReport(report);
      if (report.isFinal) break;
      // A fault on disk can be mended with no change in the database.
      [lastState, lastProblems] = [report.module ? state : "", diagnostics];
    }
    await setTimeout(POLL_MILLISECONDS, undefined, { signal }).catch(() => {});
  }
  await job.source.close();
}
