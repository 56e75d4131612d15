// Each file is first written to a temp file in the same folder and then renamed, so that no reader sees half of it.
// A killed build's temp file cannot be told from a running build's: process ids are reused, and differ between
// containers. So a build removes every temp file that it finds, and a build whose temp file is gone writes it again.
import { randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { systemCodeOf } from "../diagnostics/system-errors.js";
import type { BusyRetrier } from "../project/files/busy-files.js";
import { TEMP_FILE_EXTENSION } from "../project/files/file-kinds.js";

const MAX_ATTEMPTS = 10;
let processToken: string | undefined;
let tempFileCount = 0;

/** Returns a new path on each call. It omits the file's own name, which may already be as long as the system allows. */
export function newTempPathFor(path: string): string {
  processToken ??= randomBytes(6).toString("hex");
  return join(dirname(path), `.${processToken}-${tempFileCount++}${TEMP_FILE_EXTENSION}`);
}

/** Runs the action again if a concurrent build has just removed its temp file or its empty folder. */
export function retryIfRemoved<Result>(action: (isRetry: boolean) => Result): Result {
  for (let attempt = 1; ; attempt++) {
    try {
      return action(attempt > 1);
    } catch (error) {
      if (systemCodeOf(error) !== "ENOENT" || attempt === MAX_ATTEMPTS) throw error;
    }
  }
}

export function removeQuietly(path: string, retrier: BusyRetrier): void {
  try {
    retrier.run(path, () => rmSync(path, { force: true }));
  } catch {
    // This is only clean-up. The caller reports the error that made it necessary.
  }
}
