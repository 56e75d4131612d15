import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { getOrCreate } from "../collections.js";
import { relativePath } from "../paths.js";
import { repositoryRootOf } from "./repository-root.js";

/** git refuses a path that leads through a symbolic link. */
function realFolder(folder: string): string {
  if (existsSync(folder)) return realpathSync(folder);
  return dirname(folder) === folder ? folder : join(realFolder(dirname(folder)), basename(folder));
}

/** Those of the paths that git ignores, by one process a repository. Without git or a repository, none. */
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
  const ignored = [...byRepository].flatMap(([cwd, byName]) => {
    const input = [...byName.keys()].join("\0");
    const { stdout } = spawnSync("git", ["check-ignore", "-z", "--stdin"], {
      cwd,
      input,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
    return (stdout ?? "").split("\0").flatMap((name) => byName.get(name) ?? []);
  });
  return new Set(ignored);
}
