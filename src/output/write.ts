import { mkdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Problems } from "../diagnostics/problems.js";
import { systemFault } from "../diagnostics/wording.js";
import { isWithin } from "../paths.js";
import type { Changes } from "./compare.js";
import { draftOf } from "./drafts.js";

export interface Applied {
  readonly written: string[];
  readonly removed: string[];
}

/** Removes the folder and those above it while they are empty, up to but not including `stop`. */
function pruneEmpty(folder: string, stop: string): void {
  try {
    for (let empty = folder; !isWithin(empty, stop); empty = dirname(empty)) rmdirSync(empty);
  } catch {
    // The first folder that holds something ends the climb.
  }
}

/** Writes every draft before it replaces any file, so that a full disk or a read-only folder changes nothing. */
export function applyChanges(
  changes: Omit<Changes, "hasDrafts">,
  root: string,
  display: (path: string) => string,
  problems: Problems,
): Applied {
  // The lock file goes first, so that no generated file ever has a number that it lacks.
  const files = [...changes.missing, ...changes.stale].sort((a, b) => Number(b.isLock ?? 0) - Number(a.isLock ?? 0));
  const applied: Applied = { written: [], removed: [] };
  const drafted: string[] = [];
  const createdFolders: [deepest: string, first: string][] = [];
  const placeOf = (path: string): string => changes.realPaths.get(path) ?? path;
  let current = root;
  try {
    for (const { path, bytes } of files) {
      current = path;
      const first = mkdirSync(dirname(path), { recursive: true });
      if (first) createdFolders.push([dirname(path), first]);
      drafted.push(draftOf(placeOf(path)));
      writeFileSync(draftOf(placeOf(path)), bytes);
    }
    // Before the renames: those replace the record that names these files.
    for (const path of [...changes.drafts, ...changes.leftOver]) {
      current = path;
      rmSync(path, { force: true });
    }
    applied.removed.push(...changes.leftOver);
    for (const { path } of files) {
      current = path;
      renameSync(draftOf(placeOf(path)), placeOf(path));
      applied.written.push(path);
    }
    for (const path of changes.leftOver) pruneEmpty(dirname(path), root);
  } catch (error) {
    problems.error("write-failed", {
      message: `${display(current)} cannot be written: ${systemFault(error)}.`,
      at: { file: display(current) },
      hint: `${applied.written.length + applied.removed.length === 0 ? "Nothing was changed." : "Some files are already new."} Mend the cause and build again.`,
    });
    for (const draft of drafted) discard(draft);
    for (const [deepest, first] of createdFolders.reverse()) pruneEmpty(deepest, dirname(first));
  }
  return applied;
}

function discard(draft: string): void {
  try {
    rmSync(draft, { force: true });
  } catch {
    // The next build removes it.
  }
}
