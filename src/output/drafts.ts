// A file is written as a draft beside its place and then renamed, so that no reader ever sees half of it.
import { basename, dirname, join } from "node:path";
import { threadId } from "node:worker_threads";
import { systemCodeOf } from "../diagnostics/wording.js";

export function draftOf(path: string): string {
  return join(dirname(path), `.${basename(path)}.${process.pid}-${threadId}.gqlx-draft`);
}

export function isDraft(name: string): boolean {
  return name.endsWith(".gqlx-draft");
}

/** Whether this is the name of a draft whose process has ended. */
export function isAbandonedDraft(name: string): boolean {
  const writer = Number(/^\..+\.(\d+)-\d+\.gqlx-draft$/.exec(name)?.[1]);
  if (!writer) return false;
  try {
    // Signal 0 sends nothing; it only asks whether the process exists.
    process.kill(writer, 0);
    return false;
  } catch (error) {
    return systemCodeOf(error) !== "EPERM";
  }
}
