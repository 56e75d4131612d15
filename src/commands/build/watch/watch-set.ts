import { lstatSync, readlinkSync, type Stats, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { disk } from "../../../project/files/disk.js";
import type { RecordedRead } from "../../../project/files/recorded-reads.js";
import { getOrCreate } from "../../../util/collections.js";
import { isWithin } from "../../../util/paths.js";

export interface WatchedFolder {
  /** Changes if the folder is recreated at the same path. The old watcher gets no events for the new folder. */
  readonly identity: string;
  /** The paths in it that matter, whether or not they exist. */
  readonly children: ReadonlySet<string>;
}

function ignoringErrors<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    // The build reports what it cannot read, and the parent folder's watcher notices when that is fixed.
    return undefined;
  }
}

function targetOf(path: string): string | undefined {
  return ignoringErrors(() =>
    lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
      ? resolve(disk.realPath(dirname(path)), readlinkSync(path))
      : undefined,
  );
}

/** The folders to watch in order to notice when a recorded read becomes invalid. No folder is watched recursively. */
export function watchSetOf(reads: readonly RecordedRead[], cwd: string): Map<string, WatchedFolder> {
  const childrenByFolder = new Map<string, Set<string>>();
  const childrenOf = (folder: string): Set<string> => getOrCreate(childrenByFolder, folder, () => new Set());
  const paths = new Set(reads.map(({ path }) => path));
  // The loop also visits the paths that it adds: link targets, and parent folders, which may be created or moved.
  for (const path of paths) {
    const target = targetOf(path);
    if (target !== undefined) paths.add(target);
    if (isWithin(path, cwd)) continue;
    childrenOf(dirname(path)).add(path);
    paths.add(dirname(path));
  }
  for (const { method, path } of reads) if (method === "list") childrenOf(path);

  const folders = new Map<string, WatchedFolder>();
  for (const [folder, children] of childrenByFolder) {
    const stats: Stats | undefined = ignoringErrors(() => statSync(folder, { throwIfNoEntry: false }));
    if (stats?.isDirectory()) folders.set(folder, { identity: `${stats.ino} ${stats.birthtimeMs}`, children });
  }
  return folders;
}
