import { basename } from "node:path";
import type { PlannedFile } from "../emit/plan.js";
import { HEADER_SEARCH_LENGTH, isGenerated } from "../project/files/generated-header.js";
import type { Reader } from "../project/files/reader.js";
import type { Lock } from "../project/lock-file.js";
import type { Project } from "../project/project.js";
import { MAX_FILE_BYTES } from "../util/size-limits.js";
import { isEquivalent } from "./equivalence/equivalent.js";
import type { FileGenerator } from "./foreign-files.js";
import { ForeignFiles } from "./foreign-files.js";
import { findStaleFiles, type StaleFiles } from "./stale-files.js";

/** How the existing files differ from the planned ones. */
export interface FileChanges extends StaleFiles {
  readonly missing: readonly PlannedFile[];
  readonly outdated: readonly PlannedFile[];
  /** The real path of each outdated file. Replacing the file there keeps a symbolic link to it intact. */
  readonly realPaths: ReadonlyMap<string, string>;
  /** The lock file that a build's plan is based on. It is replaced only while it still has this content. */
  readonly lock?: Lock;
}

const BUILD: FileGenerator = {
  name: "gqlx",
  hasHeader: isGenerated,
  hint: 'Move or delete it, or send the output elsewhere with "schema", "server" or "output" in the config.',
};

/** If a generated `errors.ts` has numbers, the project must have had a lock file. */
function warnIfLockWasDeleted(reader: Reader, missing: readonly PlannedFile[], outdated: readonly PlannedFile[]): void {
  const lock = missing.find(({ isLock }) => isLock);
  const hasNumbers = ({ path }: PlannedFile): boolean =>
    basename(path) === "errors.ts" && /\bnumber: -?\d/.test(Buffer.from(reader.bytes(path) ?? []).toString());
  if (!lock || !outdated.some(hasNumbers)) return;
  reader.diagnostics.warn("damaged-lock", {
    message: "The lock file is missing, so errors may get different numbers than they had before.",
    at: { file: reader.display(lock.path) },
    hint: "If clients know the old numbers, restore it from version control and build again.",
  });
}

/** Whether an existing file can be kept although its bytes differ from the planned ones. */
type CanKeepFile = (planned: PlannedFile, found: Uint8Array) => boolean;

export interface CompareOptions {
  /** Decides about a file whose bytes differ. By default, a file that was only reformatted is kept. */
  readonly canKeep?: CanKeepFile | undefined;
  /** Called each time that a reformatted file has to be parsed, which is slow. */
  readonly onSlowComparison?: (() => void) | undefined;
}

/** Finds which of these files must be written, and reports the paths that hold someone else's file. It removes nothing. */
export function compareFiles(
  reader: Reader,
  files: readonly PlannedFile[],
  generator: FileGenerator,
  options: CompareOptions = {},
): FileChanges {
  const canKeep: CanKeepFile =
    options.canKeep ?? (({ bytes }, found) => isEquivalent(bytes, found, options.onSlowComparison));
  const [missing, outdated] = [[] as PlannedFile[], [] as PlannedFile[]];
  const foreignFiles = new ForeignFiles(reader, generator);
  reader.prefetch(files.map(({ path }) => path));
  for (const file of files) {
    if (reader.kindOf(file.path) === undefined) {
      if (foreignFiles.mayWrite(file.path)) missing.push(file);
      continue;
    }
    // A huge file in this place is not read to its end.
    const isHuge = reader.sizeOf(file.path) > MAX_FILE_BYTES + 4 * file.bytes.length;
    const bytes = reader.bytes(file.path, isHuge ? HEADER_SEARCH_LENGTH : undefined);
    if (bytes && !isHuge && file.bytes.equals(bytes)) continue;
    // The lock file is planned only when its numbers must change.
    if (bytes && !isHuge && !file.isLock && canKeep(file, bytes)) continue;
    if (((file.isLock || file.isTakenOver) && bytes) || foreignFiles.mayWrite(file.path)) outdated.push(file);
  }
  const realPaths = new Map(outdated.map(({ path }) => [path, reader.realPath(path)]));
  return { missing, outdated, realPaths, leftOver: [], toRemove: [], oldFolders: [] };
}

/** Compares a build's whole plan with the project's files, including those that earlier builds left behind. */
export function comparePlan(
  reader: Reader,
  project: Project,
  files: readonly PlannedFile[],
  options?: CompareOptions,
): FileChanges {
  const changes = compareFiles(reader, files, BUILD, options);
  warnIfLockWasDeleted(reader, changes.missing, changes.outdated);
  return { ...changes, ...findStaleFiles(reader, project, files, changes.realPaths.values()), lock: project.lock };
}

/** Whether a build has nothing to do. */
export function isUpToDate({ missing, outdated, toRemove }: FileChanges): boolean {
  return missing.length + outdated.length + toRemove.length === 0;
}
