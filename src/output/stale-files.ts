import { dirname, join } from "node:path";
import { MODULE_FILES, type PlannedFile } from "../emit/plan.js";
import type { Reader } from "../project/files/reader.js";
import { readRecords, tempFilesIn } from "../project/output-record.js";
import type { Project } from "../project/project.js";

/** What earlier builds left, finished or killed. */
export interface StaleFiles {
  /** Generated files that are no longer planned. */
  readonly leftOver: readonly string[];
  /** Those and all drafts. The files that list the others come last, in case this build is killed too. */
  readonly toRemove: readonly string[];
  /** Folders of files that are no longer planned, to be removed if they are empty. */
  readonly oldFolders: readonly string[];
}

/** `linkTargets` are the files that planned paths lead to. */
export function findStaleFiles(
  reader: Reader,
  { config, outputFolders }: Project,
  files: readonly PlannedFile[],
  linkTargets: Iterable<string>,
): StaleFiles {
  // For when the record is lost. A file of another name is a user's copy, although it has the header.
  const inOutputFolders = outputFolders.flatMap((folder) =>
    reader
      .list(folder)
      .filter(({ name, kind, isLink }) => kind === "file" && !isLink && MODULE_FILES.includes(name))
      .map(({ name }) => join(folder, name)),
  );
  const records = readRecords(reader, config);
  const planned = new Set(files.map(({ path }) => path));
  const known = new Set([...inOutputFolders, ...[...records].flatMap(([holder, paths]) => [holder, ...paths])]);
  const unplanned = [...known].filter((path) => !planned.has(path));

  const plannedFolders = new Set([config.root, ...[...planned, ...linkTargets].map((path) => dirname(path))]);
  const oldFolders = [...new Set(unplanned.map((path) => dirname(path)))].filter((path) => !plannedFolders.has(path));
  const drafts = new Set([...plannedFolders, ...oldFolders].flatMap((folder) => tempFilesIn(reader, folder)));

  const generated = unplanned.filter((path) => !drafts.has(path) && reader.isGenerated(path));
  // A planned file can have a second name, through a link or in another letter case.
  const plannedReally = new Set(generated.length > 0 ? files.map(({ path }) => reader.realPath(path)) : []);
  const leftOver = generated.filter((path) => !plannedReally.has(reader.realPath(path)));
  const toRemove = [...leftOver, ...drafts].sort((a, b) => Number(records.has(a)) - Number(records.has(b)));
  return { leftOver, toRemove, oldFolders };
}
