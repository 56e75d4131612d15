// Writes files that belong to the user and so are not part of a build's plan: new projects, resolvers and the git hook.
import {
  accessSync,
  chmodSync,
  constants,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { describeSystemError } from "../diagnostics/system-errors.js";
import type { Reader } from "../project/files/reader.js";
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

function conflictAt(path: string, before: Uint8Array | undefined): string | undefined {
  if (before) return readFileSync(path).equals(before) ? undefined : "it changed while gqlx was running";
  return lstatSync(path, { throwIfNoEntry: false }) && "something already exists at that path";
}

function apply({ path: givenPath, before, after, mode: modeIfNew }: FileEdit): string | undefined {
  const path = before ? realpathSync(givenPath) : givenPath;
  // A rename would succeed on a read-only file too.
  if (before) accessSync(path, constants.W_OK);
  else mkdirSync(dirname(path), { recursive: true });
  const mode = before ? statSync(path).mode & 0o7777 : modeIfNew;
  const tempPath = newTempPathFor(path);
  try {
    if (after !== undefined) {
      writeFileSync(tempPath, after, { mode, flush: true });
      if (mode !== undefined) chmodSync(tempPath, mode);
    }
    const conflict = conflictAt(path, before);
    if (conflict) return conflict;
    if (after === undefined) unlinkSync(path);
    else renameSync(tempPath, path);
    return undefined;
  } finally {
    removeQuietly(tempPath);
  }
}

/** Applies the edit atomically, and keeps any link to the file. On failure it changes nothing and returns the reason. */
export function tryToSave(edit: FileEdit): string | undefined {
  try {
    return retryIfRemoved(() => apply(edit));
  } catch (error) {
    return describeSystemError(error);
  }
}

/** Returns whether the edit was applied. If not, it reports an error with the reason. */
export function save(reader: Reader, edit: FileEdit, hint: string): boolean {
  const reason = tryToSave(edit);
  if (reason === undefined) return true;
  const file = reader.display(edit.path);
  reader.diagnostics.error("write-failed", { message: `${file} cannot be written: ${reason}.`, at: { file }, hint });
  return false;
}
