import { mkdirSync, rmdirSync } from "node:fs";
import { dirname } from "node:path";
import { systemCodeOf } from "../diagnostics/system-errors.js";
import { type BusyRetrier, mayBeBusy } from "../project/files/busy-files.js";
import { isWithin } from "../util/paths.js";

function isRoot(folder: string): boolean {
  return dirname(folder) === folder;
}

/** Creates the folder and those above it. Returns the first one that it created, if any. */
export function createFolder(folder: string): string | undefined {
  // On Windows, Node refuses a drive's root although it exists, and some versions return a path that starts with `\\?\`.
  if (isRoot(folder)) return undefined;
  return mkdirSync(folder, { recursive: true })?.replace(/^\\\\\?\\(UNC\\)?/, (_, unc) => (unc ? "\\\\" : ""));
}

/**
 * Removes the folder and those above it while they are empty, up to but not including `stop`. Returns false if it
 * stopped at a busy folder. It waits for such a folder only if it is given a retrier.
 */
export function removeEmptyFolders(folder: string, stop: string, retrier?: BusyRetrier): boolean {
  // On Windows, the folder may be on another drive than `stop`, even on one that no longer exists.
  for (let empty = folder; !isWithin(empty, stop) && !isRoot(empty); empty = dirname(empty)) {
    try {
      if (retrier) retrier.run(empty, () => rmdirSync(empty));
      else rmdirSync(empty);
    } catch (error) {
      // Stop at the first folder that is not empty.
      if (systemCodeOf(error) !== "ENOENT") return !mayBeBusy(error, empty);
    }
  }
  return true;
}
