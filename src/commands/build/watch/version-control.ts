// What a watcher must know about git before it changes the lock file.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { findRepository } from "../../../project/files/git/repository.js";
import { foldersUpFrom } from "../../../util/paths.js";

const REPOSITORY_FOLDERS = [".git", ".hg", ".jj", ".sl", ".svn"];
/** An index can stay locked for long: while a commit message is written, or after a crash. */
const LONGEST_WAIT_MS = 2000;
const PAUSE_MS = 20;

function isUnderVersionControl(folder: string): boolean {
  return foldersUpFrom(folder).some((above) => REPOSITORY_FOLDERS.some((name) => existsSync(join(above, name))));
}

/** A text that changes whenever the file may have been staged or committed, or nothing if that cannot be known. */
export function historyMark(path: string): string | undefined {
  if (!isUnderVersionControl(dirname(path))) return "no repository";
  const repository = findRepository(dirname(path));
  if (typeof repository === "string") return undefined;
  const staged = repository.git(["--literal-pathspecs", "ls-files", "--stage", "--", path]);
  // Both fail before the first commit. The reflog tells of a commit that was undone, and may have been pushed first.
  const head = repository.git(["rev-parse", "--quiet", "--verify", "HEAD"]);
  const moves = repository.git(["rev-list", "--walk-reflogs", "--count", "HEAD", "--"]);
  return staged.ok ? [staged.text, head.text, moves.text].join("\n") : undefined;
}

/** Blocks while git is at work on the files. Halfway through a checkout, the SDL and the lock file are of two branches. */
export function waitForGit(folder: string): void {
  const repository = isUnderVersionControl(folder) && findRepository(folder);
  if (typeof repository !== "object") return;
  const { ok, text } = repository.git(["rev-parse", "--git-path", "index.lock"]);
  const cell = new Int32Array(new SharedArrayBuffer(4));
  for (let waited = 0; ok && waited < LONGEST_WAIT_MS && existsSync(resolve(repository.root, text)); waited += PAUSE_MS)
    Atomics.wait(cell, 0, 0, PAUSE_MS);
}
