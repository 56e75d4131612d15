import {
  accessSync,
  chmodSync,
  constants,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { systemFault } from "../diagnostics/wording.js";
import { despiteOtherBuilds, newDraftFor } from "../output/drafts.js";
import type { Reader } from "../project/reader.js";
import type { Edit } from "./editor.js";

/** Returns why the file was left alone, if it was. */
function replace({ path, before, after }: Edit): string | undefined {
  // A rename would succeed on a read-only file too.
  if (before) accessSync(path, constants.W_OK);
  else mkdirSync(dirname(path), { recursive: true });
  const mode = before && statSync(path).mode & 0o7777;
  const draft = newDraftFor(path);
  try {
    writeFileSync(draft, after.bytes, { mode, flush: true });
    if (mode !== undefined) chmodSync(draft, mode);
    if (before && !before.bytes.equals(readFileSync(path))) return "it changed while gqlx was at work";
    if (!before && lstatSync(path, { throwIfNoEntry: false })) return "something else stands in its place";
    renameSync(draft, path);
    return undefined;
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Writes the whole file or nothing, and says whether it did. */
export function save(edit: Edit, reader: Reader): boolean {
  let fault: string | undefined;
  try {
    fault = despiteOtherBuilds(() => replace(edit));
  } catch (error) {
    fault = systemFault(error);
  }
  if (fault === undefined) return true;
  const file = reader.display(edit.path);
  reader.problems.error("write-failed", {
    message: `${file} cannot be written: ${fault}.`,
    at: { file },
    hint: "It was left as it is. Mend the cause and scaffold again.",
  });
  return false;
}
