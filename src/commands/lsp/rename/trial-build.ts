// Builds the project in memory as it would be after a rename.
import { resolve } from "node:path";
import type { ReportedDiagnostic } from "../../../diagnostics/collector.js";
import { formatLocation } from "../../../diagnostics/location.js";
import { runPipeline } from "../../../pipeline.js";
import type { FileSource } from "../../../project/files/file-source.js";
import { append } from "../../../util/collections.js";
import { type Changes, Refused, type Replacement, withReplacements } from "../files/changes.js";
import { realPathOf, UnsavedFiles } from "../files/unsaved-files.js";
import type { ProjectModel } from "../model/project-model.js";
import { mentions } from "../resolvers/resolver-search.js";

function withChanges({ files }: ProjectModel, { replacements, moves = [] }: Changes): FileSource {
  const byPath = new Map<string, Replacement[]>();
  for (const replacement of replacements) append(byPath, replacement.span.source.path, replacement);
  const changed = new UnsavedFiles();
  for (const [path, own] of byPath) {
    const target = moves.find(({ from }) => from === path)?.to ?? path;
    if (target !== path) changed.markDeleted(realPathOf(path));
    changed.set(realPathOf(target), own[0] && withReplacements(own[0].span.source, own));
  }
  return changed.over(files.current);
}

function diagnosticsOf(project: ProjectModel, source: FileSource): ReportedDiagnostic[] {
  const reader = project.reader(source);
  runPipeline(reader, project.configPath);
  return reader.diagnostics.list();
}

function describe({ location, message }: ReportedDiagnostic): string {
  return location ? `${formatLocation(location)}: ${message}` : message;
}

/** Refuses changes after which the project has an error or a new warning, or may still use the old name unseen. */
export function checkByBuilding(project: ProjectModel, changes: Changes, oldName: string): void {
  const changed = withChanges(project, changes);
  const after = diagnosticsOf(project, changed);
  if (after.length === 0) return;
  const before = diagnosticsOf(project, project.files.current);
  const isError = ({ severity }: ReportedDiagnostic): boolean => severity === "error";
  const [error, earlierError] = [after, before].map(
    (all) => all.find(({ rule }) => rule === "syntax") ?? all.find(isError),
  );
  if (error && earlierError)
    throw new Refused(`gqlx renames only in a project that builds. Fix this error first. ${describe(earlierError)}`);
  const keyOf = ({ rule, location }: ReportedDiagnostic): string =>
    `${rule} ${location?.file} ${location?.position?.line}`;
  const known = new Set(before.map(keyOf));
  // A build that stops at an error has not reported all its warnings.
  const added = error ?? (earlierError ? undefined : after.find((diagnostic) => !known.has(keyOf(diagnostic))));
  if (added)
    throw new Refused(`Nothing was renamed, because it would cause this ${added.severity}. ${describe(added)}`);

  const reader = project.reader(changed);
  const unread = after.find(
    ({ rule, message, location }) =>
      rule === "invalid-operation" &&
      message.includes("not checked") &&
      mentions(reader.text(resolve(reader.cwd, location?.file ?? ""))?.body ?? "", oldName),
  );
  if (unread)
    throw new Refused(
      `Nothing was renamed, because GraphQL that gqlx cannot read may use the name. ${describe(unread)}`,
    );
}
