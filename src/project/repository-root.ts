import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** The nearest folder with a `.git`, from this one upwards. It needs no git, which a CI image may lack. */
export function repositoryRootOf(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryRootOf(dirname(folder));
}
