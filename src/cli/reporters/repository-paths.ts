import { resolve } from "node:path";
import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import type { Location } from "../../diagnostics/location.js";
import { repositoryRootOf } from "../../project/files/git/repository-root.js";
import { relativePath } from "../../util/paths.js";

/** Makes the diagnostics' paths relative to the repository's root, which is what code hosts expect. */
export function withRepositoryPaths(diagnostics: readonly ReportedDiagnostic[]): ReportedDiagnostic[] {
  const root = repositoryRootOf(process.cwd()) ?? process.cwd();
  const fromRoot = (location: Location): Location => ({
    ...location,
    file: relativePath(root, resolve(location.file)) || ".",
  });
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    location: diagnostic.location && fromRoot(diagnostic.location),
    related: diagnostic.related.map((other) => ({ ...other, location: fromRoot(other.location) })),
  }));
}
