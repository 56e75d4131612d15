import { existsSync } from "node:fs";
import { join } from "node:path";
import { foldersUpFrom } from "../../../util/paths.js";

/** The nearest folder with a `.git`, from this one upwards. It does not run git, which a CI image may lack. */
export function repositoryRootOf(folder: string): string | undefined {
  return foldersUpFrom(folder).find((candidate) => existsSync(join(candidate, ".git")));
}
