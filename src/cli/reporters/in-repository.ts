import { resolve } from "node:path";
import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import type { Location } from "../../diagnostics/location.js";
import { repositoryRootOf } from "../../project/files/git/repository-root.js";
import { relativePath } from "../../util/paths.js";

/** The problems with paths from the repository's root, which is how code hosts find a file. */
export function inRepository(diagnostics: readonly ReportedDiagnostic[]): ReportedDiagnostic[] {
  const root = repositoryRootOf(process.cwd()) ?? process.cwd();
  const moved = (location: Location): Location => ({
    ...location,
    file: relativePath(root, resolve(location.file)) || ".",
  });
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    location: diagnostic.location && moved(diagnostic.location),
    related: diagnostic.related.map((other) => ({ ...other, location: moved(other.location) })),
  }));
}
