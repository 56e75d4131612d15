import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { save } from "../../output/user-files.js";
import { runBuild } from "../build/run.js";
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
  const { reader, planned } = runBuild({ cwd, config, dryRun });
  const { diagnostics } = reader;
  if (!planned || diagnostics.hasErrors)
    return { diagnostics: diagnostics.list(), generatedCount: undefined, files: [] };

  const { plan, changes } = planned;
  const edits = new Scaffolder(plan, reader)
    .plan()
    .filter(
      ({ path, before, after }) =>
        dryRun || save(reader, { path, before: before?.bytes, after: after.bytes }, SAVE_FAILED_HINT),
    );
  // A generated file that joins the resolver files has to import the new ones.
  const { serverPresets, moduleResolvers } = plan.composition.featureData;
  const isJoined = serverPresets?.size || moduleResolvers;
  const rebuilt =
    isJoined && !dryRun && edits.some(({ before }) => !before)
      ? runBuild({ cwd, config }).report.diagnostics
      : undefined;
  const isAboutMissingFile = ({ rule }: ReportedDiagnostic): boolean => rule === "missing-resolver";
  return {
    diagnostics: [
      ...diagnostics.list().filter((diagnostic) => !isAboutMissingFile(diagnostic)),
      ...(rebuilt ?? []).filter(({ severity }) => severity === "error"),
    ],
    generatedCount: changes.missing.length + changes.outdated.length + changes.leftOver.length,
    files: edits.map(({ path, before, after, added }) => ({
      file: reader.display(path),
      before: before?.text,
      after: after.text,
      stubCount: coordinatesOf(added).length,
    })),
  };
}
