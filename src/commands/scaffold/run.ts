import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { comparePlan } from "../../output/compare.js";
import { save } from "../../output/user-files.js";
import { applyChanges } from "../../output/write.js";
import { runPipeline } from "../../pipeline.js";
import { findConfig } from "../../project/config/find.js";
import { openReader } from "../../project/files/reader.js";
import type { ProjectOptions } from "../options.js";
import { coordinatesOf } from "./requirements.js";
import { Scaffolder } from "./scaffolder.js";

const SAVE_FAILED_HINT = "The file was not changed. Fix the cause and scaffold again.";

export interface ScaffoldedFile {
  readonly file: string;
  /** Absent for a new file. */
  readonly before: string | undefined;
  readonly after: string;
  readonly stubCount: number;
}

interface ScaffoldReport {
  readonly diagnostics: readonly ReportedDiagnostic[];
  /** How many generated files changed. Absent if the build failed, and so nothing was scaffolded. */
  readonly generatedCount: number | undefined;
  readonly files: readonly ScaffoldedFile[];
}

/** Builds, then adds the missing resolvers. A dry run reports the same and writes nothing. */
export function runScaffold({ cwd, config, dryRun }: ProjectOptions & { dryRun?: boolean }): ScaffoldReport {
  const reader = openReader(cwd);
  const { diagnostics } = reader;
  const configPath = findConfig(reader, config);
  const plan = configPath === undefined ? undefined : runPipeline(reader, configPath);
  const changes = plan && comparePlan(reader, plan.composition.project, plan.files);
  if (changes && !diagnostics.hasErrors && !dryRun) {
    const { project } = plan.composition;
    applyChanges(changes, project.config.root, project.display, diagnostics);
  }
  if (!changes || diagnostics.hasErrors)
    return { diagnostics: diagnostics.list(), generatedCount: undefined, files: [] };

  const edits = new Scaffolder(plan, reader)
    .plan()
    .filter(
      ({ path, before, after }) =>
        dryRun || save(reader, { path, before: before?.bytes, after: after.bytes }, SAVE_FAILED_HINT),
    );
  return {
    diagnostics: diagnostics.list(),
    generatedCount: changes.missing.length + changes.outdated.length + changes.leftOver.length,
    files: edits.map(({ path, before, after, added }) => ({
      file: reader.display(path),
      before: before?.text,
      after: after.text,
      stubCount: coordinatesOf(added).length,
    })),
  };
}
