import { dirname, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Diagnostics, type ReportedDiagnostic } from "../../diagnostics/collector.js";
import { applyChanges } from "../../output/write.js";
import { type Config, readConfig } from "../../project/config/config.js";
import { findConfig } from "../../project/config/find.js";
import { openReader, type Reader } from "../../project/files/reader.js";
import { MAX_JSON_BYTES } from "../../util/size-limits.js";
import { describeDatabase } from "./describe.js";
import { compareModule, planModule } from "./emit/files.js";
import { type ExistingModule, NO_MODULE, readExistingModule } from "./existing/read.js";
import { resolveModuleFolder } from "./module-folder.js";
import { checkOptions, type PostgresOptions } from "./options.js";
import { toDatabaseError } from "./sources/database-error.js";
import { openSource } from "./sources/open.js";
import type { PgCatalog, PgCatalogSource } from "./sources/pg-catalog.js";
import { readTagsFile } from "./tags/file.js";

const POLL_MILLISECONDS = 1000;

export interface PostgresReport {
  readonly diagnostics: readonly ReportedDiagnostic[];
  /** Absent after an error. */
  readonly module?: {
    readonly folder: string;
    readonly tables: number;
    readonly isChanged: boolean;
    readonly leftOut: readonly string[];
  };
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

export function reportError(error: unknown): PostgresReport {
  const { message, hint, isFinal } = toDatabaseError(error);
  const diagnostics = new Diagnostics();
  diagnostics.error("database", { message, at: undefined, hint });
  return { diagnostics: diagnostics.list(), isFinal };
}

function prepare(options: PostgresOptions, openedSource?: PgCatalogSource): Job | PostgresReport {
  const reader = openReader(options.cwd);
  const { cwd, diagnostics } = reader;
  checkOptions(options, diagnostics);
  const configPath = diagnostics.hasErrors ? undefined : findConfig(reader, options.config);
  const config = configPath === undefined ? undefined : readConfig(reader, configPath);
  const folder = config && resolveModuleFolder(reader, config, options.module);
  if (!config || !folder || diagnostics.hasErrors) return { diagnostics: diagnostics.list() };
  try {
    const source = openedSource ?? openSource(options.url, cwd, [folder, dirname(config.server), config.root]);
    return { options, cwd, config, folder, source };
  } catch (error) {
    return reportError(error);
  }
}

function existingModule(reader: Reader, { options, folder }: Job): ExistingModule {
  const existing = readExistingModule(options.fresh ? reader.quietly() : reader, folder);
  if (existing.usedTagsFile && options.tags === undefined) {
    reader.diagnostics.error("database-comment", {
      message: `${reader.display(folder)} was generated with --tags. Without that file, it could expose what the tags hide.`,
      at: undefined,
      hint: "Pass --tags again, also in the package.json scripts that run this command. To stop using tags, run the command once with a tags file that holds only {}.",
    });
  }
  return options.fresh ? NO_MODULE : existing;
}

function update(job: Job, catalog: PgCatalog): PostgresReport {
  const { options, cwd, config, folder } = job;
  const reader = openReader(cwd);
  const { diagnostics } = reader;
  const tagsEntries = options.tags === undefined ? [] : readTagsFile(reader, options.tags);
  const existing = existingModule(reader, job);
  if (diagnostics.hasErrors) return { diagnostics: diagnostics.list() };
  const { database, leftOut } = describeDatabase(catalog, { ...options, tagsEntries, existing }, diagnostics);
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
  const module = {
    folder: reader.display(folder),
    tables: database.tables.length,
    isChanged: outdated.length > 0,
    leftOut,
  };
  return { diagnostics: diagnostics.list(), module };
}

/** `openedSource` takes the place of the one that the URL names, and is closed too. */
export async function runPostgres(options: PostgresOptions, openedSource?: PgCatalogSource): Promise<PostgresReport> {
  const job = prepare(options, openedSource);
  if ("diagnostics" in job) return job;
  return job.source
    .read(options.schemas)
    .then((catalog) => update(job, catalog), reportError)
    .finally(() => job.source.close());
}

/** Passes on only what is new. The same warnings and lists after every migration would bury the line that matters. */
function withoutRepeats(onReport: (report: PostgresReport) => void): (report: PostgresReport) => void {
  let lastDiagnostics = "";
  let lastLeftOut: string | undefined;
  return (report) => {
    const { module } = report;
    const diagnostics = JSON.stringify(report.diagnostics);
    const leftOut = module?.leftOut.join("\n") ?? lastLeftOut;
    const hasNewDiagnostics = diagnostics !== lastDiagnostics;
    // If the module is up to date at the start, the run that wrote it has listed what is left out.
    const hasNewLeftOut = lastLeftOut === undefined ? module?.isChanged : leftOut !== lastLeftOut;
    [lastDiagnostics, lastLeftOut] = [diagnostics, leftOut];
    if (!hasNewDiagnostics && !hasNewLeftOut && !module?.isChanged) return;
    onReport({
      ...report,
      diagnostics: hasNewDiagnostics ? report.diagnostics : [],
      ...(module && !hasNewLeftOut && { module: { ...module, leftOut: [] } }),
    });
  };
}

/**
 * Reports each change of structure or of the tags file, and each new error, until `signal` aborts or an error is final.
 * It polls, because an event trigger would need a superuser and would stay in the database.
 */
export async function watchPostgres(
  options: PostgresOptions,
  signal: AbortSignal,
  onReport: (report: PostgresReport) => void,
): Promise<void> {
  const job = prepare(options);
  if ("diagnostics" in job) return onReport({ ...job, isFinal: true });
  signal.addEventListener("abort", () => job.source.close());
  const reportChanges = withoutRepeats(onReport);
  let lastState = "";
  while (!signal.aborted) {
    const found = await job.source.read(options.schemas).catch(reportError);
    if (signal.aborted) break;
    const tags =
      options.tags && openReader(job.cwd).text(resolve(job.cwd, options.tags), undefined, MAX_JSON_BYTES)?.body;
    const state = JSON.stringify([found, tags]);
    if (state !== lastState) {
      const report = "diagnostics" in found ? found : update(job, found);
      reportChanges(report);
      if (report.isFinal) break;
      // After an error, try again on the next poll: a problem on disk can be fixed without any change in the database.
      lastState = report.module ? state : "";
    }
    await setTimeout(POLL_MILLISECONDS, undefined, { signal }).catch(() => {});
  }
  await job.source.close();
}
