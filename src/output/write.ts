import { renameSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { describeSystemError, systemCodeOf } from "../diagnostics/system-errors.js";
import type { PlannedFile } from "../emit/plan.js";
import { BUSY_FILE_HINT, mayBeBusy, retrierOf } from "../project/files/busy-files.js";
import type { Reader } from "../project/files/reader.js";
import { isLockUnchanged } from "../project/lock-file.js";
import { getOrCreate } from "../util/collections.js";
import type { FileChanges } from "./compare.js";
import { createFolder, removeEmptyFolders } from "./folders.js";
import { newTempPathFor, removeQuietly, retryIfRemoved } from "./temp-files.js";

interface AppliedChanges {
  readonly written: string[];
  readonly removed: string[];
}

function remove(path: string): void {
  try {
    unlinkSync(path);
  } catch (error) {
    if (systemCodeOf(error) !== "ENOENT") throw error;
  }
}

/**
 * Writes every temp file before it replaces any file, so that a full disk or a read-only folder changes nothing.
 * Returns undefined, and changes nothing, if it would replace a lock file that has changed since it was read.
 */
export function applyChanges(reader: Reader, changes: FileChanges, root: string): AppliedChanges | undefined {
  const files = [...changes.missing, ...changes.outdated];
  const lock = files.find(({ isLock }) => isLock);
  const records = files.filter(({ hasRecord }) => hasRecord);
  const others = files.filter(({ isLock, hasRecord }) => !isLock && !hasRecord);
  const applied: AppliedChanges = { written: [], removed: [] };
  const tempPaths = new Map<PlannedFile, string>();
  const createdFolders: [deepest: string, first: string][] = [];
  const busyFolders = new Set<string>();
  const retrier = retrierOf(reader);
  const realPathOf = (path: string): string => changes.realPaths.get(path) ?? path;
  let current = { path: root, verb: "written" };
  function attempt<Result>(path: string, verb: "written" | "removed", action: () => Result): Result {
    current = { path, verb };
    return retrier.run(realPathOf(path), action);
  }
  function writeTempFile(file: PlannedFile): void {
    attempt(file.path, "written", () => {
      const first = createFolder(dirname(file.path));
      if (first) createdFolders.push([dirname(file.path), first]);
      const tempPath = getOrCreate(tempPaths, file, () => newTempPathFor(realPathOf(file.path)));
      // Only the lock file cannot be generated again after a power cut, so only that one is flushed.
      writeFileSync(tempPath, file.bytes, { flush: file.isLock === true });
    });
  }
  function moveIntoPlace(file: PlannedFile): boolean {
    return retryIfRemoved((isRetry) => {
      if (isRetry) writeTempFile(file);
      return attempt(file.path, "written", () => {
        // This is checked before each attempt, because the program that has the lock file open may be changing it.
        if (file === lock && changes.lock && !isLockUnchanged(reader, changes.lock)) return false;
        renameSync(tempPaths.get(file) as string, realPathOf(file.path));
        applied.written.push(file.path);
        return true;
      });
    });
  }
  function removeIfEmpty(folder: string): void {
    if (!removeEmptyFolders(folder, root)) busyFolders.add(folder);
  }
  function cleanUp(): void {
    for (const tempPath of tempPaths.values()) removeQuietly(tempPath, retrier);
    for (const [deepest, first] of createdFolders.reverse()) removeEmptyFolders(deepest, dirname(first), retrier);
  }
  try {
    // The output record is written first and renamed last, so that a killed build leaves a list of its files.
    for (const file of [...records, ...(lock ? [lock] : []), ...others]) retryIfRemoved(() => writeTempFile(file));
    // The lock file goes first, so that no generated file ever has a number that the lock file lacks.
    if (lock && !moveIntoPlace(lock)) {
      cleanUp();
      return undefined;
    }
    // Stale files are removed before the other renames, which replace the output record that lists them.
    const leftOver = new Set(changes.leftOver);
    for (const folder of changes.oldFolders) removeIfEmpty(folder);
    for (const path of changes.toRemove) {
      attempt(path, "removed", () => remove(path));
      if (leftOver.has(path)) applied.removed.push(path);
      removeIfEmpty(dirname(path));
    }
    for (const file of [...others, ...records]) moveIntoPlace(file);
    // An empty folder does no harm, so it gets only the time that the files have left.
    for (const folder of busyFolders) removeEmptyFolders(folder, root, retrier);
  } catch (error) {
    const file = reader.display(current.path);
    const state =
      applied.written.length + applied.removed.length === 0
        ? "Nothing was changed."
        : "Some files were already updated.";
    const isBusy = mayBeBusy(error, realPathOf(current.path));
    reader.diagnostics.error("write-failed", {
      message: `${file} cannot be ${current.verb}: ${describeSystemError(error)}.`,
      at: { file },
      hint: `${state} ${isBusy ? BUSY_FILE_HINT : "Fix the cause and build again."}`,
    });
    cleanUp();
  }
  applied.removed.sort();
  return applied;
}
