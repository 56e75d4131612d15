import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { getOrCreate } from "../../../util/collections.js";
import { relativePath } from "../../../util/paths.js";
import { findRepository } from "./repository.js";
import { repositoryRootOf } from "./repository-root.js";

/** Resolves symbolic links, because git rejects a path that goes through one. The folder need not exist. */
function realFolder(folder: string): string {
  if (existsSync(folder)) return realpathSync(folder);
  return dirname(folder) === folder ? folder : join(realFolder(dirname(folder)), basename(folder));
}

/** The paths that git ignores, with one query for each repository. Without git or a repository, nothing is ignored. */
export function findIgnored(paths: readonly string[]): Set<string> {
  const byRepository = new Map<string, Map<string, string>>();
  for (const path of paths) {
    const folder = realFolder(dirname(path));
    const root = repositoryRootOf(folder);
    // The `./` keeps git from reading a leading colon as pathspec magic.
    if (root)
      getOrCreate(byRepository, root, () => new Map()).set(
        `./${relativePath(root, join(folder, basename(path)))}`,
        path,
      );
  }
  const ignored = [...byRepository].flatMap(([root, byName]) => {
    const repository = findRepository(root);
    if (typeof repository === "string") return [];
    const { text } = repository.git(["check-ignore", "-z", "--stdin"], { input: [...byName.keys()].join("\0") });
    return text.split("\0").flatMap((name) => byName.get(name) ?? []);
  });
  return new Set(ignored);
}
