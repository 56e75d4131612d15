import { compare, isAtRest, type MayStay } from "../../output/compare.js";
import { type Settled, summarize } from "../../output/result-cache.js";
import { applyChanges } from "../../output/write.js";
import { type PipelineOptions, type Plan, runPipeline } from "../../pipeline.js";
import { findConfig } from "../../project/config/find.js";
import type { FileSource } from "../../project/files/file-source.js";
import { openReader } from "../../project/files/reader.js";
import { isAsItWasRead } from "../../project/lock-file.js";
import type { ProjectOptions } from "../options.js";

export interface BuildReport extends Settled {
  readonly written: string[];
  readonly removed: string[];
}

export interface BuildOptions extends ProjectOptions, PipelineOptions {
  /** The disk, through something that looks on. */
  readonly source?: FileSource | undefined;
  readonly mayStay?: MayStay | undefined;
  /** The last word before a sound plan is written. */
  readonly mayWrite?: ((plan: Plan) => boolean) | undefined;
  /** Called if another build would write nothing and report this. It gets the files that this one wrote. */
  readonly onSettled?: ((settled: Settled, written: ReadonlyMap<string, Uint8Array>) => void) | undefined;
}

/** Returns nothing, and has written nothing, if the lock file changed before this build could replace it. */
function tryBuild({
  cwd,
  config,
  source,
  mayStay,
  mayWrite,
  onSettled,
  ...options
}: BuildOptions): BuildReport | undefined {
  const reader = openReader(cwd, source);
  const { problems } = reader;
  const configPath = findConfig(reader, config);
  const plan = configPath === undefined ? undefined : runPipeline(reader, configPath, options);
  const changes = plan && compare(reader, plan.composition.project, plan.files, mayStay);
  if (!plan || !changes || problems.hasErrors || mayWrite?.(plan) === false)
    return { problems: problems.list(), moduleCount: 0, typeCount: 0, written: [], removed: [] };

  const { project } = plan.composition;
  let isLockCurrent = true;
  const { written, removed } = applyChanges(changes, project.config.root, project.display, problems, () => {
    isLockCurrent = isAsItWasRead(openReader(cwd, source), project.lock);
    return isLockCurrent;
  });
  if (!isLockCurrent) return undefined;
  const summary = summarize(plan.composition, problems);
  // Writing may have ended the cause of a warning, and removing may have taken folders away.
  const isQuiet = summary.problems.length + changes.toRemove.length + changes.oldFolders.length === 0;
  if (isQuiet || (isAtRest(changes) && !problems.hasErrors))
    onSettled?.(summary, new Map([...changes.missing, ...changes.stale].map(({ path, bytes }) => [path, bytes])));
  return { ...summary, written: written.map(project.display), removed: removed.map(project.display) };
}

/** It starts again rather than overwrite the numbers that another build, or a checkout, has stored meanwhile. */
export function runBuild(options: BuildOptions): BuildReport {
  let report: BuildReport | undefined;
  while (!report) report = tryBuild(options);
  return report;
}
