import { basename, dirname, join } from "node:path";
import { getOrCreate } from "../collections.js";
import { MODULE_FILES, type PlannedFile } from "../emit/plan.js";
import { readRecord } from "../project/output-record.js";
import type { Project } from "../project/project.js";
import type { Reader } from "../project/reader.js";
import { isAbandonedDraft, isDraft } from "./drafts.js";
import { hasSameMeaning } from "./meaning/same-meaning.js";

/** What stands between the files as they are and the plan. */
export interface Changes {
  readonly missing: readonly PlannedFile[];
  readonly stale: readonly PlannedFile[];
  /** Generated files that are no longer planned. */
  readonly leftOver: readonly string[];
  /** What a killed build left behind. */
  readonly drafts: readonly string[];
  /** Whether there is any draft, also one of a build that still runs. */
  readonly hasDrafts: boolean;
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

function findLeftOver(reader: Reader, { config, outputFolders }: Project, files: readonly PlannedFile[]): string[] {
  // For when the record is lost. A file of another name is a user's copy, although it has the header.
  const inOutputFolders = outputFolders.flatMap((folder) =>
    reader
      .list(folder)
      .filter(({ name, kind, isLink }) => kind === "file" && !isLink && MODULE_FILES.includes(name))
      .map(({ name }) => join(folder, name)),
  );
  const planned = new Set(files.map(({ path }) => path));
  const unplanned = [...new Set([...inOutputFolders, ...readRecord(reader, config)])].filter(
    (path) => !planned.has(path) && reader.isGenerated(path),
  );
  if (unplanned.length === 0) return [];
  // A planned file can have a second name, through a link or in another letter case.
  const plannedReally = new Set(files.map(({ path }) => reader.realPath(path)));
  return unplanned.filter((path) => !plannedReally.has(reader.realPath(path)));
}

function findDrafts(reader: Reader, paths: readonly string[]): string[] {
  return [...new Set(paths.map((path) => dirname(path)))].flatMap((folder) =>
    reader
      .list(folder)
      .filter(({ name }) => isDraft(name))
      .map(({ name }) => join(folder, name)),
  );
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
  const brokenLinks = new Map<string, string[]>();
  const isBrokenLink = (path: string): boolean =>
    getOrCreate(brokenLinks, dirname(path), () =>
      reader.list(dirname(path)).flatMap(({ name, kind }) => (kind === "broken-link" ? name : [])),
    ).includes(basename(path));
  reader.prefetch(files.map(({ path }) => path));
  for (const file of files) {
    if (reader.kindOf(file.path) === undefined) {
      if (isBrokenLink(file.path)) reportForeign(reader, file.path);
      else missing.push(file);
      continue;
    }
    const bytes = reader.bytes(file.path);
    if (bytes && file.bytes.equals(bytes)) continue;
    // The lock file is planned only when what it says must change.
    if (bytes && !file.isLock && mayStay(file, bytes)) continue;
    if (file.isLock || reader.isGenerated(file.path)) stale.push(file);
    else if (bytes || reader.kindOf(file.path) === "folder") reportForeign(reader, file.path);
  }
  const leftOver = findLeftOver(reader, project, files);
  const realPaths = new Map(stale.map(({ path }) => [path, reader.realPath(path)]));
  const drafts = findDrafts(reader, [...files.map(({ path }) => path), ...realPaths.values(), ...leftOver]);
  return {
    missing,
    stale,
    leftOver,
    drafts: drafts.filter((path) => isAbandonedDraft(basename(path))),
    hasDrafts: drafts.length > 0,
    realPaths,
  };
}
