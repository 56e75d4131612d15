import { resolve } from "node:path";
import { type Problem, Problems } from "../diagnostics/problems.js";
import type { ReviewOptions } from "../diff/review.js";
import { compare } from "../output/compare.js";
import { buildCommandFor, reportOutdated } from "../output/outdated.js";
import { type PipelineOptions, runPipeline } from "../pipeline.js";
import { findConfig } from "../project/config.js";
import { disk } from "../project/disk.js";
import { Reader } from "../project/reader.js";
import type { ProjectOptions } from "./options.js";
import { readerOfIndex, STAGING_ADVICE } from "./staged.js";

export interface CheckReport {
  readonly problems: readonly Problem[];
}

export async function runCheck({
  cwd = ".",
  config,
  staged,
  onRead,
  ...review
}: ProjectOptions &
  ReviewOptions & { readonly staged?: boolean | undefined } & Pick<PipelineOptions, "onRead">): Promise<CheckReport> {
  const problems = new Problems();
  const onDisk = new Reader(disk, disk.realPath(resolve(cwd)), problems);
  const reader = staged ? readerOfIndex(onDisk, config) : onDisk;
  if (!reader) return { problems: problems.list() };
  const configPath = findConfig(reader, config);
  const plan = configPath === undefined ? undefined : runPipeline(reader, configPath, { onRead });
  const hint = `Run ${buildCommandFor(config)}${staged ? `, then ${STAGING_ADVICE}` : ""}.`;
  if (plan) reportOutdated(reader, compare(reader, plan.composition.project, plan.files), hint);
  if (plan && (review.against !== undefined || review.allow?.length || review.operations?.length)) {
    await (await import("../diff/review.js")).checkChanges(reader, plan.composition, review);
  }
  return { problems: problems.list() };
}
