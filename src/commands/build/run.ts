import type { CompareOptions } from "../../output/compare.js";
import { comparePlan, isUpToDate } from "../../output/compare.js";
import { type RunSummary, summarize } from "../../output/result-cache.js";
import { applyChanges } from "../../output/write.js";
import { type PipelineOptions, type Plan, runPipeline } from "../../pipeline.js";
import { findConfig } from "../../project/config/find.js";
import type { FileSource } from "../../project/files/file-source.js";
import { openReader } from "../../project/files/reader.js";
import { isLockUnchanged } from "../../project/lock-file.js";
import type { ProjectOptions } from "../options.js";

export interface BuildReport extends RunSummary {
  readonly written: string[];
  readonly removed: string[];
}

export interface BuildOptions extends ProjectOptions, PipelineOptions, CompareOptions {
  /** Replaces the disk as the source of files, for example to record reads. */
  readonly source?: FileSource | undefined;
  /** Called just before a valid plan is written. Returning false cancels the write. */
  readonly mayWrite?: ((plan: Plan) => boolean) | undefined;
  /**
   * Called if a second build would write nothing. It gets that build's summary, and the files that this build wrote.
   */
  readonly onUpToDate?: ((summary: RunSummary, written: ReadonlyMap<string, Uint8Array>) => void) | undefined;
}

/** Returns undefined, without writing anything, if the lock file changed before this build could replace it. */
function tryBuild({ cwd, config, source, mayWrite, onUpToDate, ...options }: BuildOptions): BuildReport | undefined {
  const reader = openReader(cwd, source);
  const { diagnostics } = reader;
  const configPath = findConfig(reader, config);
  const plan = configPath === undefined ? undefined : runPipeline(reader, configPath, options);
  const changes = plan && comparePlan(reader, plan.composition.project, plan.files, options);
  if (!plan || !changes || diagnostics.hasErrors || mayWrite?.(plan) === false)
    return { diagnostics: diagnostics.list(), moduleCount: 0, typeCount: 0, written: [], removed: [] };

  const { project } = plan.composition;
  let isLockCurrent = true;
  const { written, removed } = applyChanges(changes, project.config.root, project.display, diagnostics, () => {
    isLockCurrent = isLockUnchanged(openReader(cwd, source), project.lock);
    return isLockCurrent;
  });
  if (!isLockCurrent) return undefined;
  const summary = summarize(plan.composition, diagnostics);
  // A second build could differ if writing a file fixed the cause of a warning, or if removing files deleted a folder.
  const isRepeatable = summary.diagnostics.length + changes.toRemove.length + changes.oldFolders.length === 0;
  if (isRepeatable || (isUpToDate(changes) && !diagnostics.hasErrors))
    onUpToDate?.(summary, new Map([...changes.missing, ...changes.outdated].map(({ path, bytes }) => [path, bytes])));
  return { ...summary, written: written.map(project.display), removed: removed.map(project.display) };
}

/** Retries instead of overwriting error numbers that another build or a checkout has stored in the meantime. */
export function runBuild(options: BuildOptions): BuildReport {
  let report: BuildReport | undefined;
  while (!report) report = tryBuild(options);
  return report;
}
