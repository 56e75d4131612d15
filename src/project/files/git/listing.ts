import { gitOutput } from "./blobs.js";
import type { Repository } from "./repository.js";

export interface GitEntry {
  /** Relative to the repository's root, with `/`. */
  readonly path: string;
  readonly kind: "file" | "link" | "submodule" | "unmerged";
  readonly id: string;
}

const KINDS_BY_MODE: Readonly<Record<string, GitEntry["kind"]>> = {
  "120000": "link",
  "160000": "submodule",
  "000000": "unmerged",
};

/** The id of the empty tree, which git knows in every repository. */
const EMPTY_TREE_SHA1 = "4b825dc642cb6eb9a060e54bf8d69288fbee4904";
const EMPTY_TREE_SHA256 = "6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321";

/** The files that the next commit would contain. Unlike `ls-files`, a diff leaves out files added with `git add -N`. */
export function listIndex(repository: Repository): GitEntry[] {
  const emptyTree = repository.objectFormat === "sha256" ? EMPTY_TREE_SHA256 : EMPTY_TREE_SHA1;
  const flags = ["--cached", "--raw", "-z", "--no-abbrev", "--ita-invisible-in-index", "--ignore-submodules=none"];
  const output = gitOutput(repository, ["diff-index", ...flags, emptyTree, "--"]).toString();
  return Array.from(output.matchAll(/:\d+ (\d+) \w+ (\w+) \w+\0([^\0]+)\0/g), toEntry);
}

export interface IndexEntry extends Pick<GitEntry, "path" | "kind"> {
  /** Whether a sparse checkout leaves it out of the working tree. */
  readonly isLeftOut: boolean;
}

/** Every file of the index, also of a sparse one, or the reason why git cannot list them. */
export function listWorkingTree(repository: Repository): IndexEntry[] | string {
  const { ok, bytes, reason } = repository.git(["ls-files", "-z", "-t", "--stage"]);
  if (!ok) return reason;
  return Array.from(bytes.toString().matchAll(/(\S) (\d+) \w+ \d\t([^\0]+)\0/g), ([, tag, mode = "", path = ""]) => ({
    path,
    kind: KINDS_BY_MODE[mode] ?? "file",
    isLeftOut: tag === "S",
  }));
}

export function listTree(repository: Repository, commit: string): GitEntry[] {
  const output = gitOutput(repository, ["ls-tree", "-r", "-z", "--full-tree", "--end-of-options", commit]).toString();
  return Array.from(output.matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g), toEntry);
}

function toEntry([, mode = "", id = "", path = ""]: RegExpMatchArray): GitEntry {
  return { path, id, kind: KINDS_BY_MODE[mode] ?? "file" };
}
