import type { RuleName } from "../../diagnostics/rule-names.js";
import type { CompareOptions, FileChanges } from "../../output/compare.js";
import { comparePlan, isUpToDate } from "../../output/compare.js";
import { type RunSummary, summarize } from "../../output/result-cache.js";
import { applyChanges } from "../../output/write.js";
import { type PipelineOptions, type Plan, runPipeline } from "../../pipeline.js";
import { findConfig } from "../../project/config/find.js";
import type { FileSource } from "../../project/files/file-source.js";
import type { ParseCache } from "../../project/files/parse-cache.js";
import { openReader, type Reader } from "../../project/files/reader.js";
import type { ProjectOptions } from "../options.js";

/** These warnings depend only on the SDL and the config, so nothing that a build writes can clear them. */
const RULES_ABOUT_INPUT: ReadonlySet<string> = new Set([
  "ambiguous-code",
  "cannot-split",
  "deprecated-use",
  "dropped-description",
  "graphql-17",
  "marker-use",
  "route",
  "unchecked-members",
  "unused-config",
] satisfies RuleName[]);

export interface BuildReport extends RunSummary {
  readonly written: string[];
  readonly removed: string[];
}

export interface BuildOptions extends ProjectOptions, PipelineOptions, CompareOptions {
  /** Replaces the disk as the source of files, for example to record reads. */
  readonly source?: FileSource | undefined;
  /** For a caller that builds again and again. */
  readonly parseCache?: ParseCache | undefined;
  /** Plans and compares, but writes nothing. */
  readonly dryRun?: boolean | undefined;
  /** Called just before a valid plan is written. Returning false makes the build start again. */
  readonly isPlanCurrent?: ((plan: Plan) => boolean) | undefined;
  /**
   * Called if a second build would write nothing. It gets that build's summary, and the files that this build wrote.
   */
  readonly onUpToDate?: ((summary: RunSummary, written: ReadonlyMap<string, Uint8Array>) => void) | undefined;
}

/** A finished build, with what a command needs to continue from it. */
interface Build {
  readonly report: BuildReport;
  readonly reader: Reader;
  /** Absent if an error was found before anything was written. */
  readonly planned?: { readonly plan: Plan; readonly changes: FileChanges };
}

/** Returns undefined, without writing anything, if the build must start again because what it read has changed. */
export function tryBuild(buildOptions: BuildOptions): Build | undefined {
  const { cwd, config, source, parseCache, dryRun, isPlanCurrent, onUpToDate, ...options } = buildOptions;
  const reader = openReader(cwd, source, parseCache);
  const { diagnostics } = reader;
  const configPath = findConfig(reader, config);
  const plan = configPath === undefined ? undefined : runPipeline(reader, configPath, options);
  const changes = plan && comparePlan(reader, plan.composition.project, plan.files, options);
  const nothingApplied = { written: [], removed: [] };
  if (!plan || !changes || diagnostics.hasErrors)
    return { reader, report: { diagnostics: diagnostics.list(), moduleCount: 0, typeCount: 0, ...nothingApplied } };
  const planned = { plan, changes };
  if (dryRun) return { reader, planned, report: { ...summarize(plan.composition, diagnostics), ...nothingApplied } };

  if (isPlanCurrent?.(plan) === false) return undefined;
  const { project } = plan.composition;
  const applied = applyChanges(reader, changes, project.config.root);
  if (!applied) return undefined;
  const summary = summarize(plan.composition, diagnostics);
  // A second build could differ if writing a file fixed the cause of a warning, or if removing files deleted a folder.
  const fixable = summary.diagnostics.filter(({ rule }) => !RULES_ABOUT_INPUT.has(rule));
  const isRepeatable = fixable.length + changes.toRemove.length + changes.oldFolders.length === 0;
  if (isRepeatable || (isUpToDate(changes) && !diagnostics.hasErrors))
    onUpToDate?.(summary, new Map([...changes.missing, ...changes.outdated].map(({ path, bytes }) => [path, bytes])));
  const [written, removed] = [applied.written.map(project.display), applied.removed.map(project.display)];
  return { reader, planned, report: { ...summary, written, removed } };
}

/** Starts again instead of overwriting error numbers that another build or a checkout has stored in the meantime. */
export function runBuild(options: BuildOptions): Build {
  let build: Build | undefined;
  while (!build) build = tryBuild(options);
  return build;
}
