// What a watcher must know about git before it changes the lock file.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pause } from "../../../project/files/busy-files.js";
import { findRepository } from "../../../project/files/git/repository.js";
import { foldersUpFrom } from "../../../util/paths.js";

const REPOSITORY_FOLDERS = [".git", ".hg", ".jj", ".sl", ".svn"];
/** The wait is capped, because git's index stays locked while a commit message is edited, and after a crash. */
const MAX_WAIT_MS = 2000;
const PAUSE_MS = 20;

function isUnderVersionControl(folder: string): boolean {
  return foldersUpFrom(folder).some((above) => REPOSITORY_FOLDERS.some((name) => existsSync(join(above, name))));
}

/**
 * Returns a string that changes whenever the file may have been staged or committed, or undefined if that is unknown.
 */
export function gitStateOf(path: string): string | undefined {
  if (!isUnderVersionControl(dirname(path))) return "no repository";
  const repository = findRepository(dirname(path));
  if (typeof repository === "string") return undefined;
  const staged = repository.git(["--literal-pathspecs", "ls-files", "--stage", "--", path]);
  // Both commands fail before the first commit. The reflog reveals a commit that was undone, but may have been pushed.
  const head = repository.git(["rev-parse", "--quiet", "--verify", "HEAD"]);
  const moves = repository.git(["rev-list", "--walk-reflogs", "--count", "HEAD", "--"]);
  return staged.ok ? [staged.text, head.text, moves.text].join("\n") : undefined;
}

/**
 * Blocks while git is changing files. Halfway through a checkout, the SDL and the lock file can be from different
 * branches.
 */
export function waitForGit(folder: string): void {
  const repository = isUnderVersionControl(folder) && findRepository(folder);
  if (typeof repository !== "object") return;
  const { ok, text } = repository.git(["rev-parse", "--git-path", "index.lock"]);
  for (let waited = 0; ok && waited < MAX_WAIT_MS && existsSync(resolve(repository.root, text)); waited += PAUSE_MS)
    pause(PAUSE_MS);
}
