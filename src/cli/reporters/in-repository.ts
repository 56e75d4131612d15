import { resolve } from "node:path";
import type { Place } from "../../diagnostics/place.js";
import type { Problem } from "../../diagnostics/problems.js";
import { repositoryRootOf } from "../../project/files/git/repository-root.js";
import { relativePath } from "../../util/paths.js";

/** The problems with paths from the repository's root, which is how code hosts find a file. */
export function inRepository(problems: readonly Problem[]): Problem[] {
  const root = repositoryRootOf(process.cwd()) ?? process.cwd();
  const moved = (place: Place): Place => ({ ...place, file: relativePath(root, resolve(place.file)) || "." });
  return problems.map((problem) => ({
    ...problem,
    place: problem.place && moved(problem.place),
    related: problem.related.map((other) => ({ ...other, place: moved(other.place) })),
  }));
}
