import { mkdirSync, renameSync, rmdirSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Diagnostics } from "../diagnostics/collector.js";
import { describeSystemError, systemCodeOf } from "../diagnostics/system-errors.js";
import type { PlannedFile } from "../emit/plan.js";
import { getOrCreate } from "../util/collections.js";
import { isWithin } from "../util/paths.js";
import type { FileChanges } from "./compare.js";
import { despiteOtherBuilds, discard, newTempPathFor } from "./temp-files.js";

interface Applied {
  readonly written: string[];
  readonly removed: string[];
}

/** Removes the folder and those above it while they are empty, up to but not including `stop`. */
function pruneEmpty(folder: string, stop: string): void {
  for (let empty = folder; !isWithin(empty, stop); empty = dirname(empty)) {
    try {
      rmdirSync(empty);
    } catch (error) {
      // The first folder that holds something ends the climb.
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
 * Writes every draft before it replaces any file, so that a full disk or a read-only folder changes nothing.
 * `mayReplaceLock` is asked at the last moment, and after a no, nothing is changed either.
 */
export function applyChanges(
  changes: FileChanges,
  root: string,
  display: (path: string) => string,
  diagnostics: Diagnostics,
  mayReplaceLock: () => boolean = () => true,
): Applied {
  const files = [...changes.missing, ...changes.outdated];
  const lock = files.find(({ isLock }) => isLock);
  const records = files.filter(({ hasRecord }) => hasRecord);
  const others = files.filter(({ isLock, hasRecord }) => !isLock && !hasRecord);
  const applied: Applied = { written: [], removed: [] };
  const drafts = new Map<PlannedFile, string>();
  const createdFolders: [deepest: string, first: string][] = [];
  const placeOf = (path: string): string => changes.realPaths.get(path) ?? path;
  function writeDraft(file: PlannedFile): void {
    const first = mkdirSync(dirname(file.path), { recursive: true });
    if (first) createdFolders.push([dirname(file.path), first]);
    const draft = getOrCreate(drafts, file, () => newTempPathFor(placeOf(file.path)));
    // Only the lock file cannot be made again after a power cut.
    writeFileSync(draft, file.bytes, { flush: file.isLock === true });
  }
  let current = root;
  function putInPlace(file: PlannedFile, mayReplace: () => boolean = () => true): boolean {
    current = file.path;
    return despiteOtherBuilds((isRepeat) => {
      if (isRepeat) writeDraft(file);
      if (!mayReplace()) return false;
      renameSync(drafts.get(file) as string, placeOf(file.path));
      applied.written.push(file.path);
      return true;
    });
  }
  function giveUp(): Applied {
    for (const draft of drafts.values()) discard(draft);
    for (const [deepest, first] of createdFolders.reverse()) pruneEmpty(deepest, dirname(first));
    return applied;
  }
  try {
    // The record is drafted first and renamed last, so that a killed build leaves a list of all that it touched.
    for (const file of [...records, ...(lock ? [lock] : []), ...others]) {
      current = file.path;
      despiteOtherBuilds(() => writeDraft(file));
    }
    // The lock file goes first, so that no generated file ever has a number that it lacks.
    if (lock && !putInPlace(lock, mayReplaceLock)) return giveUp();
    // Before the other renames: those replace the record that names these.
    const leftOver = new Set(changes.leftOver);
    for (const folder of changes.oldFolders) pruneEmpty(folder, root);
    for (const path of changes.toRemove) {
      current = path;
      remove(path);
      if (leftOver.has(path)) applied.removed.push(path);
      pruneEmpty(dirname(path), root);
    }
    for (const file of [...others, ...records]) putInPlace(file);
  } catch (error) {
    diagnostics.error("write-failed", {
      message: `${display(current)} cannot be written: ${describeSystemError(error)}.`,
      at: { file: display(current) },
      hint: `${applied.written.length + applied.removed.length === 0 ? "Nothing was changed." : "Some files are already new."} Mend the cause and build again.`,
    });
    giveUp();
  }
  applied.removed.sort();
  return applied;
}
