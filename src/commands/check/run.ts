import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import type { CompareOptions } from "../../output/compare.js";
import { comparePlan, isUpToDate } from "../../output/compare.js";
import { buildCommandFor, reportOutdated } from "../../output/outdated.js";
import { type RunSummary, summarize } from "../../output/result-cache.js";
import { composeProject, type PipelineOptions, runPipeline } from "../../pipeline.js";
import { hasOnlyClients, reportMissingSchema } from "../../project/config/config.js";
import { findConfig } from "../../project/config/find.js";
import type { FileSource } from "../../project/files/file-source.js";
import { openReader } from "../../project/files/reader.js";
import { asksForComparison, type ComparisonOptions, type ProjectOptions } from "../options.js";
import { readerOfIndex, STAGING_ADVICE } from "./staged.js";

export interface CheckReport {
  readonly diagnostics: readonly ReportedDiagnostic[];
}

export interface CheckOptions
  extends ProjectOptions,
    ComparisonOptions,
    Pick<PipelineOptions, "onRead">,
    Pick<CompareOptions, "onSlowComparison"> {
  readonly staged?: boolean | undefined;
  /** Replaces the disk as the source of files, for example to record reads. */
  readonly source?: FileSource | undefined;
  /** Called if a build would write nothing. It gets the summary that such a build would report. */
  readonly onUpToDate?: ((summary: RunSummary) => void) | undefined;
}

export async function runCheck({
  cwd,
  config,
  staged,
  source,
  onRead,
  onSlowComparison,
  onUpToDate,
  ...comparison
}: CheckOptions): Promise<CheckReport> {
  const onDisk = openReader(cwd, source);
  const { diagnostics } = onDisk;
  const reader = staged ? readerOfIndex(onDisk, config) : onDisk;
  if (!reader) return { diagnostics: diagnostics.list() };
  const configPath = findConfig(reader, config);
  const plan = configPath === undefined ? undefined : runPipeline(reader, configPath, { onRead });
  const hint = `Run ${buildCommandFor(config)}${staged ? `, then ${STAGING_ADVICE}` : ""}.`;
  if (plan) {
    const changes = comparePlan(reader, plan.composition.project, plan.files, { onSlowComparison });
    reportOutdated(reader, changes, hint);
    if (isUpToDate(changes) && !diagnostics.hasErrors) onUpToDate?.(summarize(plan.composition, diagnostics));
  }
  // The change that made a client's operation invalid is the one that the comparison should name.
  const isSchemaValid =
    plan || diagnostics.list().every(({ severity, rule }) => severity !== "error" || rule === "invalid-operation");
  if (configPath !== undefined && isSchemaValid && asksForComparison(comparison)) {
    const composition = plan?.composition ?? composeProject(reader.quietly(), configPath);
    if (composition && hasOnlyClients(composition.project.config))
      reportMissingSchema(composition.project.config, diagnostics);
    else if (composition) await (await import("../diff/compare.js")).checkChanges(reader, composition, comparison);
  }
  return { diagnostics: diagnostics.list() };
}
