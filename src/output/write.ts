import { mkdirSync, renameSync, rmdirSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Diagnostics } from "../diagnostics/collector.js";
import { describeSystemError, systemCodeOf } from "../diagnostics/system-errors.js";
import type { PlannedFile } from "../emit/plan.js";
import { getOrCreate } from "../util/collections.js";
import { isWithin } from "../util/paths.js";
import type { FileChanges } from "./compare.js";
import { newTempPathFor, removeQuietly, retryIfRemoved } from "./temp-files.js";

interface AppliedChanges {
  readonly written: string[];
  readonly removed: string[];
}

/** Removes the folder and those above it while they are empty, up to but not including `stop`. */
function removeEmptyFolders(folder: string, stop: string): void {
  for (let empty = folder; !isWithin(empty, stop); empty = dirname(empty)) {
    try {
      rmdirSync(empty);
    } catch (error) {
      // Stop at the first folder that is not empty.
      if (systemCodeOf(error) !== "ENOENT") return;
    }
  }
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
 * `mayReplaceLock` is called right before the lock file is replaced. If it returns false, nothing is changed.
 */
export function applyChanges(
  changes: FileChanges,
  root: string,
  display: (path: string) => string,
  diagnostics: Diagnostics,
  mayReplaceLock: () => boolean = () => true,
): AppliedChanges {
  const files = [...changes.missing, ...changes.outdated];
  const lock = files.find(({ isLock }) => isLock);
  const records = files.filter(({ hasRecord }) => hasRecord);
  const others = files.filter(({ isLock, hasRecord }) => !isLock && !hasRecord);
  const applied: AppliedChanges = { written: [], removed: [] };
  const tempPaths = new Map<PlannedFile, string>();
  const createdFolders: [deepest: string, first: string][] = [];
  const realPathOf = (path: string): string => changes.realPaths.get(path) ?? path;
  function writeTempFile(file: PlannedFile): void {
    const first = mkdirSync(dirname(file.path), { recursive: true });
    if (first) createdFolders.push([dirname(file.path), first]);
    const tempPath = getOrCreate(tempPaths, file, () => newTempPathFor(realPathOf(file.path)));
    // Only the lock file cannot be generated again after a power cut, so only that one is flushed.
    writeFileSync(tempPath, file.bytes, { flush: file.isLock === true });
  }
  let current = root;
  function moveIntoPlace(file: PlannedFile, mayReplace: () => boolean = () => true): boolean {
    current = file.path;
    return retryIfRemoved((isRetry) => {
      if (isRetry) writeTempFile(file);
      if (!mayReplace()) return false;
      renameSync(tempPaths.get(file) as string, realPathOf(file.path));
      applied.written.push(file.path);
      return true;
    });
  }
  function cleanUp(): AppliedChanges {
    for (const tempPath of tempPaths.values()) removeQuietly(tempPath);
    for (const [deepest, first] of createdFolders.reverse()) removeEmptyFolders(deepest, dirname(first));
    return applied;
  }
  try {
    // The output record is written first and renamed last, so that a killed build leaves a list of its files.
    for (const file of [...records, ...(lock ? [lock] : []), ...others]) {
      current = file.path;
      retryIfRemoved(() => writeTempFile(file));
    }
    // The lock file goes first, so that no generated file ever has a number that the lock file lacks.
    if (lock && !moveIntoPlace(lock, mayReplaceLock)) return cleanUp();
    // Stale files are removed before the other renames, which replace the output record that lists them.
    const leftOver = new Set(changes.leftOver);
    for (const folder of changes.oldFolders) removeEmptyFolders(folder, root);
    for (const path of changes.toRemove) {
      current = path;
      remove(path);
      if (leftOver.has(path)) applied.removed.push(path);
      removeEmptyFolders(dirname(path), root);
    }
    for (const file of [...others, ...records]) moveIntoPlace(file);
  } catch (error) {
    diagnostics.error("write-failed", {
      message: `${display(current)} cannot be written: ${describeSystemError(error)}.`,
      at: { file: display(current) },
      hint: `${applied.written.length + applied.removed.length === 0 ? "Nothing was changed." : "Some files were already updated."} Fix the cause and build again.`,
    });
    cleanUp();
  }
  applied.removed.sort();
  return applied;
}
