import { type CanKeepFile, comparePlan, isUpToDate } from "../../output/compare.js";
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

export interface BuildOptions extends ProjectOptions, PipelineOptions {
  /** The disk, through something that looks on. */
  readonly source?: FileSource | undefined;
  readonly canKeep?: CanKeepFile | undefined;
  /** The last word before a sound plan is written. */
  readonly mayWrite?: ((plan: Plan) => boolean) | undefined;
  /** Called if another build would write nothing and report this. It gets the files that this one wrote. */
  readonly onUpToDate?: ((settled: RunSummary, written: ReadonlyMap<string, Uint8Array>) => void) | undefined;
}

/** Returns nothing, and has written nothing, if the lock file changed before this build could replace it. */
function tryBuild({
  cwd,
  config,
  source,
  canKeep,
  mayWrite,
  onUpToDate,
  ...options
}: BuildOptions): BuildReport | undefined {
  const reader = openReader(cwd, source);
  const { diagnostics } = reader;
  const configPath = findConfig(reader, config);
  const plan = configPath === undefined ? undefined : runPipeline(reader, configPath, options);
  const changes = plan && comparePlan(reader, plan.composition.project, plan.files, canKeep);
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
  // Writing may have ended the cause of a warning, and removing may have taken folders away.
  const isQuiet = summary.diagnostics.length + changes.toRemove.length + changes.oldFolders.length === 0;
  if (isQuiet || (isUpToDate(changes) && !diagnostics.hasErrors))
    onUpToDate?.(summary, new Map([...changes.missing, ...changes.outdated].map(({ path, bytes }) => [path, bytes])));
  return { ...summary, written: written.map(project.display), removed: removed.map(project.display) };
}

/** It starts again rather than overwrite the numbers that another build, or a checkout, has stored meanwhile. */
export function runBuild(options: BuildOptions): BuildReport {
  let report: BuildReport | undefined;
  while (!report) report = tryBuild(options);
  return report;
}
