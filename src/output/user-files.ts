// Writes the files that are the user's, and so are in no plan: what `init` makes, resolvers, and the git hook.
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
import { despiteOtherBuilds, discard, newTempPathFor } from "./temp-files.js";

interface FileEdit {
  readonly path: string;
  /** What the file held when it was read. Absent for a new file. */
  readonly before?: Uint8Array | undefined;
  /** Absent to remove the file. */
  readonly after: Uint8Array | string | undefined;
  /** For a new file. One that exists keeps its own. */
  readonly mode?: number;
}

function conflictAt(path: string, before: Uint8Array | undefined): string | undefined {
  if (before) return readFileSync(path).equals(before) ? undefined : "it changed while gqlx was at work";
  return lstatSync(path, { throwIfNoEntry: false }) && "something else stands in its place";
}

function apply({ path: named, before, after, mode: modeIfNew }: FileEdit): string | undefined {
  const path = before ? realpathSync(named) : named;
  // A rename would succeed on a read-only file too.
  if (before) accessSync(path, constants.W_OK);
  else mkdirSync(dirname(path), { recursive: true });
  const mode = before ? statSync(path).mode & 0o7777 : modeIfNew;
  const draft = newTempPathFor(path);
  try {
    if (after !== undefined) {
      writeFileSync(draft, after, { mode, flush: true });
      if (mode !== undefined) chmodSync(draft, mode);
    }
    const conflict = conflictAt(path, before);
    if (conflict) return conflict;
    if (after === undefined) unlinkSync(path);
    else renameSync(draft, path);
    return undefined;
  } finally {
    discard(draft);
  }
}

/** Makes the whole edit, keeping any link to the file, or else none of it and returns why, to follow a colon. */
export function tryToSave(edit: FileEdit): string | undefined {
  try {
    return despiteOtherBuilds(() => apply(edit));
  } catch (error) {
    return describeSystemError(error);
  }
}

/** Says whether it made the edit. If not, it reports why. */
export function save(reader: Reader, edit: FileEdit, hint: string): boolean {
  const fault = tryToSave(edit);
  if (fault === undefined) return true;
  const file = reader.display(edit.path);
  reader.diagnostics.error("write-failed", { message: `${file} cannot be written: ${fault}.`, at: { file }, hint });
  return false;
}
