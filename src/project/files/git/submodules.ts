// Finds the files of a submodule at a recorded commit, whether or not the submodule is still checked out.
import { join, posix } from "node:path";
import { relativePath } from "../../../util/paths.js";
import { disk } from "../disk.js";
import { type AbsentSubmodule, FileSourceError } from "../file-source.js";
import { type GitEntry, listTree } from "./listing.js";
import { findRepository, type Repository, repositoryIn } from "./repository.js";

/** A listed commit or index, and where its files belong. */
export interface Superproject {
  readonly repository: Repository;
  readonly folder: string;
  /** The id of its `.gitmodules`. */
  readonly gitmodules: string | undefined;
  /** Absent for the outermost repository. */
  readonly url?: string | undefined;
}

interface OpenSubmodule {
  readonly repository: Repository;
  readonly entries: readonly GitEntry[];
  readonly url: string | undefined;
}

/** Resolves a URL such as `../lib.git`, which is relative to the superproject's own. */
function absoluteUrl(url: string, { repository, folder, url: ownUrl }: Superproject): string {
  if (!/^\.\.?\//.test(url)) return url;
  const base = ownUrl ?? (repository.git(["remote", "get-url", "origin"]).text || folder);
  const [, host = "", path = ""] = /^(\w+:\/\/[^/]*|[^/]+:)?(.*)$/s.exec(base) ?? [];
  // The URL ends up in a message, and in CI it often contains a token.
  return host.replace(/^(https?:\/\/).*@/, "$1") + posix.join(path, url);
}

function settingsOf(parent: Superproject, folder: string): { name: string; url: string | undefined } {
  const path = relativePath(parent.folder, folder);
  const text = parent.gitmodules && parent.repository.git(["config", "-z", "--list", "--blob", parent.gitmodules]).text;
  const settings = [...(text ?? "").matchAll(/submodule\.([^\0\n]+)\.(path|url)\n([^\0]*)\0/g)];
  const name = settings.find(([, , key, value]) => key === "path" && posix.join(value ?? "", ".") === path)?.[1];
  const url = settings.find(([, other, key]) => other === name && key === "url")?.[3];
  return { name: name ?? path, url: url && absoluteUrl(url, parent) };
}

/** Where git keeps a submodule's history. Each linked worktree has its own copy. */
function* storedRepositories({ repository }: Superproject, name: string): Iterable<Repository> {
  if (name.split(/[\\/]/).includes("..")) return;
  const { gitFolder, commonFolder } = repository;
  const worktrees = join(commonFolder, "worktrees");
  const homes = [gitFolder, commonFolder, ...disk.list(worktrees).map((entry) => join(worktrees, entry.name))];
  for (const home of new Set(homes)) {
    const stored = join(home, "modules", name);
    if (disk.kindOf(join(stored, "HEAD"))) yield repositoryIn(stored, repository);
  }
}

function tryToList(repository: Repository, commit: string): GitEntry[] | undefined {
  try {
    return listTree(repository, commit);
  } catch (error) {
    if (error instanceof FileSourceError) return undefined;
    throw error;
  }
}

/** Looks in the submodule's checkout, then in `.git/modules`, and then among the commits fetched into `outermost`. */
export function openSubmodule(
  outermost: Repository,
  parent: Superproject,
  folder: string,
  commit: string,
): OpenSubmodule | AbsentSubmodule {
  const found = disk.kindOf(join(folder, ".git")) && findRepository(folder);
  const checkedOut = typeof found === "object" && found.root === folder ? [found] : [];
  const { name, url } = settingsOf(parent, folder);
  for (const repository of [...checkedOut, ...storedRepositories(parent, name), outermost]) {
    const entries = tryToList(repository, commit);
    if (entries) return { repository, entries, url };
  }
  if (checkedOut.length > 0) return { path: folder, commit, remedy: { folder, args: ["fetch", "origin", commit] } };
  const args = url ? ["fetch", "--no-recurse-submodules", "--", url, commit] : undefined;
  return { path: folder, commit, remedy: args && { folder: outermost.root, args } };
}
