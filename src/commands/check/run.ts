import type { Problem } from "../../diagnostics/problems.js";
import { compare, isAtRest } from "../../output/compare.js";
import { buildCommandFor, reportOutdated } from "../../output/outdated.js";
import { type Settled, summarize } from "../../output/result-cache.js";
import { type PipelineOptions, runPipeline } from "../../pipeline.js";
import { findConfig } from "../../project/config/find.js";
import type { FileSource } from "../../project/files/file-source.js";
import { openReader } from "../../project/files/reader.js";
import { asksForReview, type ProjectOptions, type ReviewOptions } from "../options.js";
import { readerOfIndex, STAGING_ADVICE } from "./staged.js";

export interface CheckReport {
  readonly problems: readonly Problem[];
}

export interface CheckOptions extends ProjectOptions, ReviewOptions, Pick<PipelineOptions, "onRead"> {
  readonly staged?: boolean | undefined;
  /** The disk, through something that looks on. */
  readonly source?: FileSource | undefined;
  /** Called if a build would write nothing and report this. */
  readonly onSettled?: ((settled: Settled) => void) | undefined;
}

export async function runCheck({
  cwd,
  config,
  staged,
  source,
  onRead,
  onSettled,
  ...review
}: CheckOptions): Promise<CheckReport> {
  const onDisk = openReader(cwd, source);
  const { problems } = onDisk;
  const reader = staged ? readerOfIndex(onDisk, config) : onDisk;
  if (!reader) return { problems: problems.list() };
  const configPath = findConfig(reader, config);
  const plan = configPath === undefined ? undefined : runPipeline(reader, configPath, { onRead });
  const hint = `Run ${buildCommandFor(config)}${staged ? `, then ${STAGING_ADVICE}` : ""}.`;
  if (plan) {
    const changes = compare(reader, plan.composition.project, plan.files);
    reportOutdated(reader, changes, hint);
    if (isAtRest(changes) && !problems.hasErrors) onSettled?.(summarize(plan.composition, problems));
  }
  if (plan && asksForReview(review)) {
    await (await import("../diff/review.js")).checkChanges(reader, plan.composition, review);
  }
  return { problems: problems.list() };
}
