import { lstatSync, readlinkSync, type Stats, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { disk } from "../../../project/files/disk.js";
import type { RecordedRead } from "../../../project/files/recorded-reads.js";
import { getOrCreate } from "../../../util/collections.js";
import { isWithin } from "../../../util/paths.js";

export interface WatchedFolder {
  /** Differs for a new folder in the same place, of which the old watcher hears nothing. */
  readonly identity: string;
  /** The paths in it that matter, whether or not they exist. */
  readonly children: ReadonlySet<string>;
}

function unlessFault<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    // The build reports what it cannot read, and the folder above tells when that is mended.
    return undefined;
  }
}

function targetOf(path: string): string | undefined {
  return unlessFault(() =>
    lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
      ? resolve(disk.realPath(dirname(path)), readlinkSync(path))
      : undefined,
  );
}

/** The folders in which something must happen before one of the notes can stop holding. None is watched in depth. */
export function watchSetOf(notes: readonly RecordedRead[], cwd: string): Map<string, WatchedFolder> {
  const childrenByFolder = new Map<string, Set<string>>();
  const childrenOf = (folder: string): Set<string> => getOrCreate(childrenByFolder, folder, () => new Set());
  const paths = new Set(notes.map(({ path }) => path));
  // The loop reaches what it adds: each link's target, and each folder on the way, which may appear or be moved.
  for (const path of paths) {
    const target = targetOf(path);
    if (target !== undefined) paths.add(target);
    if (isWithin(path, cwd)) continue;
    childrenOf(dirname(path)).add(path);
    paths.add(dirname(path));
  }
  for (const { method, path } of notes) if (method === "list") childrenOf(path);

  const folders = new Map<string, WatchedFolder>();
  for (const [folder, children] of childrenByFolder) {
    const stats: Stats | undefined = unlessFault(() => statSync(folder, { throwIfNoEntry: false }));
    if (stats?.isDirectory()) folders.set(folder, { identity: `${stats.ino} ${stats.birthtimeMs}`, children });
  }
  return folders;
}
