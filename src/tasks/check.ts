import { resolve } from "node:path";
import { type Problem, Problems } from "../diagnostics/problems.js";
import { compare } from "../output/compare.js";
import { reportOutdated } from "../output/outdated.js";
import { type PipelineOptions, runPipeline } from "../pipeline.js";
import { findConfig } from "../project/config.js";
import { disk } from "../project/disk.js";
import { Reader } from "../project/reader.js";
import type { ProjectOptions } from "./options.js";

export interface CheckReport {
  readonly problems: readonly Problem[];
}

export async function runCheck({
  cwd = ".",
  config,
  onRead,
}: ProjectOptions & Pick<PipelineOptions, "onRead">): Promise<CheckReport> {
  const problems = new Problems();
  const reader = new Reader(disk, disk.realPath(resolve(cwd)), problems);
  const configPath = findConfig(reader, config);
  const plan = configPath === undefined ? undefined : runPipeline(reader, configPath, { onRead });
  if (plan) reportOutdated(reader, compare(reader, plan.composition.project, plan.files));
  return { problems: problems.list() };
}
