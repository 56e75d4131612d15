import { chmodSync, closeSync, mkdirSync, openSync, realpathSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Problems } from "../diagnostics/problems.js";
import { systemFault } from "../diagnostics/wording.js";
import { despiteOtherBuilds, discard, newDraftFor } from "./drafts.js";

function attempt(file: string, problems: Problems, write: () => void): boolean {
  try {
    write();
    return true;
  } catch (error) {
    problems.error("write-failed", {
      message: `${file} cannot be written: ${systemFault(error)}.`,
      at: { file },
      hint: "Mend the cause and run the command again.",
    });
    return false;
  }
}

/** Writes a file that is the user's from then on. It fails rather than overwrite anything. */
export function createFile(root: string, file: string, text: string, problems: Problems): boolean {
  return attempt(file, problems, () => {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    const descriptor = openSync(join(root, file), "wx");
    try {
      writeFileSync(descriptor, text);
    } catch (error) {
      // Half a file would stand in the way of the next try.
      discard(join(root, file));
      throw error;
    } finally {
      closeSync(descriptor);
    }
  });
}

/** Puts an edited text in place of a user's file, atomically. */
export function amendFile(root: string, file: string, text: string, problems: Problems): boolean {
  return attempt(file, problems, () => {
    const path = realpathSync(join(root, file));
    const draft = newDraftFor(path);
    try {
      despiteOtherBuilds(() => {
        writeFileSync(draft, text, { flush: true });
        chmodSync(draft, statSync(path).mode);
        renameSync(draft, path);
      });
    } finally {
      discard(draft);
    }
  });
}
