import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { getOrCreate } from "../../../util/collections.js";
import { relativePath } from "../../../util/paths.js";
import { findRepository } from "./repository.js";
import { repositoryRootOf } from "./repository-root.js";

/** git refuses a path that leads through a symbolic link. */
function realFolder(folder: string): string {
  if (existsSync(folder)) return realpathSync(folder);
  return dirname(folder) === folder ? folder : join(realFolder(dirname(folder)), basename(folder));
}

/** Those of the paths that git ignores, asking each repository once. Without git or a repository, none. */
export function findIgnored(paths: readonly string[]): Set<string> {
  const byRepository = new Map<string, Map<string, string>>();
  for (const path of paths) {
    const folder = realFolder(dirname(path));
    const root = repositoryRootOf(folder);
    // The dot keeps git from reading a leading colon as an option of the path.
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
