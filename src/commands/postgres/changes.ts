import { basename } from "node:path";
import type { PlannedFile } from "../../emit/plan.js";
import type { Changes } from "../../output/compare.js";
import { hasSameMeaning } from "../../output/equivalence/equivalent.js";
import { decode } from "../../project/files/decode.js";
import type { Reader } from "../../project/files/reader.js";
import { draftsIn } from "../../project/output-record.js";
import { hasDatabaseHeader } from "./header.js";

/** What stands between the module's folder and the planned files. A file that a formatter rewrote may stay. */
export function changesIn(reader: Reader, folder: string, files: readonly PlannedFile[]): Changes {
  const [missing, stale] = [[] as PlannedFile[], [] as PlannedFile[]];
  // Only a listing shows a broken link.
  const names = reader.list(folder).map(({ name }) => name);
  for (const file of files) {
    const found = reader.bytes(file.path);
    if (!found && !names.includes(basename(file.path))) missing.push(file);
    else if (!found || !hasDatabaseHeader(decode(found).text)) {
      reader.problems.error("foreign-file", {
        message: `gqlx postgres did not write ${reader.display(file.path)}, and will not overwrite it.`,
        at: { file: reader.display(file.path) },
        hint: "Move it away, or give the database a module of its own.",
      });
    } else if (!hasSameMeaning(file.bytes, found)) stale.push(file);
  }
  return {
    missing,
    stale,
    leftOver: [],
    toRemove: draftsIn(reader, folder),
    oldFolders: [],
    realPaths: new Map(stale.map(({ path }) => [path, reader.realPath(path)])),
  };
}
