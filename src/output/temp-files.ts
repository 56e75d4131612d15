// A file is written as a draft beside its place and then renamed, so that no reader ever sees half of it.
// Nothing tells a killed build's draft from a running one's: process ids are reused, and differ between containers.
// So a build removes every draft that it finds, and one that misses its draft writes it again.
import { randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { systemCodeOf } from "../diagnostics/system-errors.js";
import { TEMP_FILE_EXTENSION } from "../project/files/file-kinds.js";

const MOST_TRIES = 10;
let writer: string | undefined;
let drafted = 0;

/** A new name on each call. It is short, because the file's own may be as long as the system allows. */
export function newTempPathFor(path: string): string {
  writer ??= randomBytes(6).toString("hex");
  return join(dirname(path), `.${writer}-${drafted++}${TEMP_FILE_EXTENSION}`);
}

/** Tries again if another build took a draft or an empty folder away meanwhile. */
export function despiteOtherBuilds<Result>(action: (isRepeat: boolean) => Result): Result {
  for (let tries = 1; ; tries++) {
    try {
      return action(tries > 1);
    } catch (error) {
      if (systemCodeOf(error) !== "ENOENT" || tries === MOST_TRIES) throw error;
    }
  }
}

export function discard(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // The fault that led here is the one to report.
  }
}
