import { join } from "node:path";
import { CONFIG_NAME, findConfig } from "../../../project/config/find.js";
import { isSkippedByName } from "../../../project/files/glob.js";
import { openReader } from "../../../project/files/reader.js";

/** An editor can be opened on a home folder. A project beyond these limits is found when one of its files is opened. */
const MAX_FOLDERS = 5000;
const MAX_PROJECTS = 32;

/** The config that `gqlx build` would use in this folder. */
export function nearestConfig(folder: string): string | undefined {
  try {
    return findConfig(openReader(folder), undefined);
  } catch {
    // The folder cannot be entered, so no project is in it.
    return undefined;
  }
}

/** The configs in and below a folder, the nearest first. */
export function configsBelow(root: string): string[] {
  const reader = openReader(root);
  const [folders, configs] = [[root], [] as string[]];
  for (const folder of folders) {
    for (const entry of reader.list(folder)) {
      if (entry.name === CONFIG_NAME && entry.kind === "file") configs.push(join(folder, entry.name));
      const isEntered = entry.kind === "folder" && !entry.isLink && !isSkippedByName(entry);
      if (isEntered && folders.length < MAX_FOLDERS) folders.push(join(folder, entry.name));
    }
  }
  return configs.slice(0, MAX_PROJECTS);
}
