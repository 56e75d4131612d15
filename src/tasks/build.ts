import { resolve } from "node:path";
import { type Problem, Problems } from "../diagnostics/problems.js";
import { compare, type MayStay } from "../output/compare.js";
import { applyChanges } from "../output/write.js";
import { type PipelineOptions, type Plan, runPipeline } from "../pipeline.js";
import { findConfig } from "../project/config.js";
import { disk } from "../project/disk.js";
import type { FileSource } from "../project/file-source.js";
import { Reader } from "../project/reader.js";
import type { ProjectOptions } from "./options.js";

export interface BuildReport {
  readonly problems: readonly Problem[];
  readonly moduleCount: number;
  readonly typeCount: number;
  readonly written: string[];
  readonly removed: string[];
}

export interface BuildOptions extends ProjectOptions, PipelineOptions {
  /** The disk, through something that looks on. */
  readonly source?: FileSource | undefined;
  readonly mayStay?: MayStay | undefined;
  /** The last word before a sound plan is written. */
  readonly mayWrite?: ((plan: Plan) => boolean) | undefined;
}

export function runBuild({
  cwd = ".",
  config,
  source = disk,
  mayStay,
  mayWrite,
  ...options
}: BuildOptions): BuildReport {
  const problems = new Problems();
  const reader = new Reader(source, disk.realPath(resolve(cwd)), problems);
  const configPath = findConfig(reader, config);
  const plan = configPath === undefined ? undefined : runPipeline(reader, configPath, options);
  const changes = plan && compare(reader, plan.composition.project, plan.files, mayStay);
  if (!plan || !changes || problems.hasErrors || mayWrite?.(plan) === false)
    return { problems: problems.list(), moduleCount: 0, typeCount: 0, written: [], removed: [] };

  const { project, modules, types } = plan.composition;
  const { written, removed } = applyChanges(changes, project.config.root, project.display, problems);
  return {
    problems: problems.list(),
    moduleCount: modules.length,
    typeCount: [...types.values()].filter((type) => !type.hidden).length,
    written: written.map(project.display),
    removed: removed.map(project.display),
  };
}
