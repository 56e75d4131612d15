import { dirname, join } from "node:path";
import { MODULE_FILES, type PlannedFile } from "../emit/plan.js";
import type { Reader } from "../project/files/reader.js";
import { readOutputRecords, tempFilesIn } from "../project/output-record.js";
import type { Project } from "../project/project.js";

/** Files that earlier builds left behind, whether those builds finished or were killed. */
export interface StaleFiles {
  /** Generated files that are no longer planned. */
  readonly leftOver: readonly string[];
  /** The left-over files and all temp files. Those with an output record come last, in case this build is killed too. */
  readonly toRemove: readonly string[];
  /** Folders of files that are no longer planned, to be removed if they are empty. */
  readonly oldFolders: readonly string[];
}

/** `linkTargets` are the real paths of the planned files, with symbolic links resolved. */
export function findStaleFiles(
  reader: Reader,
  { config, outputFolders }: Project,
  files: readonly PlannedFile[],
  linkTargets: Iterable<string>,
): StaleFiles {
  // This finds stale files even if the output record is lost. A file with another name is a user's copy, and is kept
  // although it has the header.
  const inOutputFolders = outputFolders.flatMap((folder) =>
    reader
      .list(folder)
      .filter(({ name, kind, isLink }) => kind === "file" && !isLink && MODULE_FILES.includes(name))
      .map(({ name }) => join(folder, name)),
  );
  const records = readOutputRecords(reader, config);
  const planned = new Set(files.map(({ path }) => path));
  const known = new Set([...inOutputFolders, ...[...records].flatMap(([recordFile, paths]) => [recordFile, ...paths])]);
  const unplanned = [...known].filter((path) => !planned.has(path));

  const plannedFolders = new Set([config.root, ...[...planned, ...linkTargets].map((path) => dirname(path))]);
  const oldFolders = [...new Set(unplanned.map((path) => dirname(path)))].filter((path) => !plannedFolders.has(path));
  const tempFiles = new Set([...plannedFolders, ...oldFolders].flatMap((folder) => tempFilesIn(reader, folder)));

  const generated = unplanned.filter((path) => !tempFiles.has(path) && reader.isGenerated(path));
  // A planned file can also be reached by another path: through a link, or in another letter case.
  const plannedRealPaths = new Set(generated.length > 0 ? files.map(({ path }) => reader.realPath(path)) : []);
  const leftOver = generated.filter((path) => !plannedRealPaths.has(reader.realPath(path)));
  const toRemove = [...leftOver, ...tempFiles].sort((a, b) => Number(records.has(a)) - Number(records.has(b)));
  return { leftOver, toRemove, oldFolders };
}
