// Writes files that belong to the user and so are not part of a build's plan, such as a package.json or the git hook.
import {
  accessSync,
  chmodSync,
  constants,
  lstatSync,
  readFileSync,
  realpathSync,
  renameSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { describeSystemError } from "../diagnostics/system-errors.js";
import { BUSY_FILE_HINT, type BusyRetrier, mayBeBusy, retrierOf } from "../project/files/busy-files.js";
import type { Reader } from "../project/files/reader.js";
import { createFolder } from "./folders.js";
import { newTempPathFor, removeQuietly, retryIfRemoved } from "./temp-files.js";

interface FileEdit {
  readonly path: string;
  /** The content when it was read. Undefined for a new file. */
  readonly before?: Uint8Array | undefined;
  /** Undefined to remove the file. */
  readonly after: Uint8Array | string | undefined;
  /** The mode of a new file. An existing file keeps its mode. */
  readonly mode?: number;
}

export interface SaveFailure {
  /** Worded to follow a colon. */
  readonly reason: string;
  /** Absent unless the cause has a remedy of its own. */
  readonly hint?: string;
}

function conflictAt(path: string, before: Uint8Array | undefined): string | undefined {
  if (before) return readFileSync(path).equals(before) ? undefined : "it changed while gqlx was running";
  return lstatSync(path, { throwIfNoEntry: false }) && "something already exists at that path";
}

/** Returns the conflict that prevented the edit, if any. */
function apply(edit: FileEdit, retrier: BusyRetrier): string | undefined {
  const { before, after } = edit;
  const path = before ? retrier.run(edit.path, () => realpathSync(edit.path)) : edit.path;
  // A rename would succeed on a read-only file too.
  if (before) accessSync(path, constants.W_OK);
  else retrier.run(path, () => createFolder(dirname(path)));
  const mode = before ? retrier.run(path, () => statSync(path)).mode & 0o7777 : edit.mode;
  const tempPath = newTempPathFor(path);
  try {
    if (after !== undefined) {
      retrier.run(path, () => writeFileSync(tempPath, after, { mode, flush: true }));
      if (mode !== undefined) retrier.run(path, () => chmodSync(tempPath, mode));
    }
    return retrier.run(path, () => {
      // This is checked before each attempt, because the program that has the file open may be saving it.
      const conflict = conflictAt(path, before);
      if (conflict) return conflict;
      if (after === undefined) unlinkSync(path);
      else renameSync(tempPath, path);
      return undefined;
    });
  } finally {
    removeQuietly(tempPath, retrier);
  }
}

/** Applies the edit atomically, and keeps any link to the file. On failure it changes nothing and returns why. */
export function tryToSave(reader: Reader, edit: FileEdit): SaveFailure | undefined {
  try {
    const conflict = retryIfRemoved(() => apply(edit, retrierOf(reader)));
    return conflict === undefined ? undefined : { reason: conflict };
  } catch (error) {
    const reason = describeSystemError(error);
    return mayBeBusy(error, edit.path) ? { reason, hint: BUSY_FILE_HINT } : { reason };
  }
}

/** Returns whether the edit was applied. If not, it reports an error with the reason. */
export function save(reader: Reader, edit: FileEdit, hint: string): boolean {
  const failure = tryToSave(reader, edit);
  if (!failure) return true;
  const file = reader.display(edit.path);
  reader.diagnostics.error("write-failed", {
    message: `${file} cannot be written: ${failure.reason}.`,
    at: { file },
    hint: failure.hint ?? hint,
  });
  return false;
}
