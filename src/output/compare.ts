import { basename, dirname } from "node:path";
import type { PlannedFile } from "../emit/plan.js";
import { HEADER_WINDOW } from "../project/files/generated-header.js";
import type { Reader } from "../project/files/reader.js";
import type { Project } from "../project/project.js";
import { getOrCreate } from "../util/collections.js";
import { MAX_FILE_BYTES } from "../util/size-limits.js";
import { hasSameMeaning } from "./equivalence/equivalent.js";
import { findRemains, type Remains } from "./stale-files.js";

/** What stands between the files as they are and the plan. */
export interface Changes extends Remains {
  readonly missing: readonly PlannedFile[];
  readonly stale: readonly PlannedFile[];
  /** Where each stale file really is: replacing it there keeps a symbolic link to it. */
  readonly realPaths: ReadonlyMap<string, string>;
}

function reportForeign(reader: Reader, path: string): void {
  const file = reader.display(path);
  reader.problems.error("foreign-file", {
    message:
      reader.kindOf(path) === "folder"
        ? `${file} is a folder, and gqlx would write a file there.`
        : `gqlx did not write ${file}, and will not overwrite it.`,
    at: { file },
    hint: 'Move or delete it, or send the output elsewhere with "schema", "server" or "output" in the config.',
  });
}

/** Generated errors that have numbers show that there was a lock file. */
function warnOfLostLock(reader: Reader, missing: readonly PlannedFile[], stale: readonly PlannedFile[]): void {
  const lock = missing.find(({ isLock }) => isLock);
  const hasNumbers = ({ path }: PlannedFile): boolean =>
    basename(path) === "errors.ts" && /\bnumber: -?\d/.test(Buffer.from(reader.bytes(path) ?? []).toString());
  if (!lock || !stale.some(hasNumbers)) return;
  reader.problems.warn("damaged-lock", {
    message: "The lock file is gone, so errors may get other numbers than they had.",
    at: { file: reader.display(lock.path) },
    hint: "If clients know the old numbers, restore it from version control and build again.",
  });
}

/** Whether a file may stay although its bytes are not the planned ones. */
export type MayStay = (planned: PlannedFile, found: Uint8Array) => boolean;

export function compare(
  reader: Reader,
  project: Project,
  files: readonly PlannedFile[],
  mayStay: MayStay = ({ bytes }, found) => hasSameMeaning(bytes, found),
): Changes {
  const [missing, stale] = [[] as PlannedFile[], [] as PlannedFile[]];
  const oddEntries = new Map<string, string[]>();
  const isOdd = (path: string): boolean =>
    getOrCreate(oddEntries, dirname(path), () =>
      reader
        .list(dirname(path))
        .flatMap(({ name, kind }) => (kind === "broken-link" || kind === "special" ? name : [])),
    ).includes(basename(path));
  reader.prefetch(files.map(({ path }) => path));
  for (const file of files) {
    if (reader.kindOf(file.path) === undefined) {
      if (isOdd(file.path)) reportForeign(reader, file.path);
      else missing.push(file);
      continue;
    }
    // Someone's huge file is not read to its end.
    const isHuge = reader.sizeOf(file.path) > MAX_FILE_BYTES + 4 * file.bytes.length;
    const bytes = reader.bytes(file.path, isHuge ? HEADER_WINDOW : undefined);
    if (bytes && !isHuge && file.bytes.equals(bytes)) continue;
    // The lock file is planned only when what it says must change.
    if (bytes && !isHuge && !file.isLock && mayStay(file, bytes)) continue;
    if ((file.isLock && bytes) || reader.isGenerated(file.path)) stale.push(file);
    else if (bytes || reader.kindOf(file.path) === "folder") reportForeign(reader, file.path);
  }
  warnOfLostLock(reader, missing, stale);
  const realPaths = new Map(stale.map(({ path }) => [path, reader.realPath(path)]));
  return { missing, stale, realPaths, ...findRemains(reader, project, files, realPaths.values()) };
}

/** Whether a build has nothing to do. */
export function isAtRest({ missing, stale, toRemove }: Changes): boolean {
  return missing.length + stale.length + toRemove.length === 0;
}
