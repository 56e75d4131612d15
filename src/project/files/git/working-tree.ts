// What git knows to be absent from a working tree. git is started only for a sparse checkout, or for a submodule that
// looks empty. Every file that the answer depends on is read through the file source, so that the cache and the watcher
// notice when it changes.
import { dirname, join, resolve } from "node:path";
import { getOrCreate } from "../../../util/collections.js";
import { isWithin, relativePath } from "../../../util/paths.js";
import { asBuffer, decode } from "../decode.js";
import { disk } from "../disk.js";
import type { AbsentSubmodule, FileSource } from "../file-source.js";
import { HEADER_SEARCH_LENGTH, isGenerated } from "../generated-header.js";
import { type IndexEntry, listWorkingTree } from "./listing.js";
import { findRepository } from "./repository.js";

/** The value of `core.sparseCheckout` in the text of a git config file. */
function sparseSetting(config: string): boolean | undefined {
  const value = [...config.matchAll(/^\s*sparseCheckout\s*=\s*(\w+)/gim)].at(-1)?.[1];
  return value === undefined ? undefined : !/^(false|no|off|0)$/i.test(value);
}

function submodulePathsIn(gitmodules: string): string[] {
  return Array.from(gitmodules.matchAll(/^\s*path\s*=((?:"(?:\\.|[^"\\\n])*"|\\.|[^"\\#;\n])*)/gim), ([, value = ""]) =>
    value.trim().replace(/\\(.)|"/g, "$1"),
  );
}

export class WorkingTree {
  readonly root: string;
  /** For each folder, the entries that belong in it and may be absent. A link counts as a folder, which it may be. */
  readonly expected = new Map<string, Map<string, "file" | "folder">>();
  /** The files and links that a sparse checkout leaves out. */
  readonly leftOut = new Map<string, IndexEntry["kind"]>();
  /** Set if this is a sparse checkout and git cannot say what it leaves out. */
  readonly failure: string | undefined;
  readonly #source: FileSource;
  readonly #gitFolder: string;
  readonly #gitmodules: string;
  readonly #submodules = new Set<string>();
  readonly #isAbsent = new Map<string, boolean>();
  #entries: readonly IndexEntry[] | string | undefined;

  constructor(source: FileSource, root: string) {
    this.#source = source;
    this.root = root;
    this.#gitFolder = this.#gitFolderOf(root);
    this.#gitmodules = this.#text(join(root, ".gitmodules"));
    for (const path of submodulePathsIn(this.#gitmodules)) this.#addSubmodule(resolve(root, path));
    const entries = this.#isSparse() ? this.#index() : [];
    if (typeof entries === "string") {
      this.failure = entries;
      return;
    }
    for (const { path, kind, isLeftOut } of entries) {
      if (!isLeftOut) continue;
      const absolute = join(root, path);
      if (kind === "submodule") this.#addSubmodule(absolute);
      else {
        this.leftOut.set(absolute, kind);
        this.#expect(absolute, kind === "link" ? "folder" : "file");
      }
    }
  }

  /** Whether the sparse checkout is a list of folders, rather than of patterns. */
  isCone(): boolean {
    const repository = findRepository(this.root);
    return (
      typeof repository === "object" && repository.git(["config", "--bool", "core.sparseCheckoutCone"]).text === "true"
    );
  }

  /** The submodule that contains the path, if it is not checked out. */
  absentSubmoduleAt(path: string): AbsentSubmodule | undefined {
    for (const folder of this.#submodules) {
      if (!isWithin(folder, path) || !getOrCreate(this.#isAbsent, folder, () => this.#isNotCheckedOut(folder)))
        continue;
      const flags = [
        ...(/^\s*update\s*=\s*none/im.test(this.#gitmodules) ? ["--checkout"] : []),
        ...(this.#text(join(folder, ".git")) ? ["--force"] : []),
      ];
      const args = ["submodule", "update", "--init", "--recursive", ...flags, "--", relativePath(this.root, folder)];
      return { path: folder, remedy: this.#source.kindOf(this.#gitFolder) && { folder: this.root, args } };
    }
    return undefined;
  }

  /** A repository that was added with `git add` is a submodule that `.gitmodules` does not list. */
  unlistedSubmoduleAt(emptyFolder: string): AbsentSubmodule | undefined {
    // The index has no entry for an ordinary folder, so this search spares an ordinary repository the git process.
    const index = this.#bytes(join(this.#gitFolder, "index"), false);
    const isNamed = index && asBuffer(index).includes(`${relativePath(this.root, emptyFolder)}\0`);
    return isNamed && this.#isInIndex(emptyFolder) ? { path: emptyFolder, remedy: undefined } : undefined;
  }

  #addSubmodule(folder: string): void {
    if (folder === this.root || !isWithin(this.root, folder)) return;
    this.#submodules.add(folder);
    this.#expect(folder, "folder");
  }

  #expect(path: string, kind: "file" | "folder"): void {
    const folder = dirname(path);
    if (folder !== this.root && !this.expected.has(folder)) this.#expect(folder, "folder");
    getOrCreate(this.expected, folder, () => new Map()).set(relativePath(folder, path), kind);
  }

  #isNotCheckedOut(folder: string): boolean {
    // A submodule has no index if its checkout failed, for instance because its commit is missing.
    if (this.#source.kindOf(join(this.#gitFolderOf(folder), "index")) || this.#hasOwnFiles(folder)) return false;
    // An archive or a container image has the empty folder, but no index.
    return this.#isInIndex(folder) ?? this.#source.kindOf(folder) === "folder";
  }

  /** Installed and generated files do not count, because they stay behind when a submodule is removed. */
  #hasOwnFiles(folder: string): boolean {
    return this.#source.list(folder).some(({ name, kind, isLink }) => {
      if (/^(\.|(node_modules|dist)$)/.test(name)) return false;
      const path = join(folder, name);
      if (kind === "folder") return isLink || this.#hasOwnFiles(path);
      const start = this.#source.read(path, HEADER_SEARCH_LENGTH);
      return !start || !isGenerated(decode(start).text);
    });
  }

  /** Whether git has a submodule there, or undefined if git cannot be asked. */
  #isInIndex(folder: string): boolean | undefined {
    const entries = this.#index();
    if (typeof entries === "string") return undefined;
    return entries.some(({ path, kind }) => kind === "submodule" && join(this.root, path) === folder);
  }

  /** The index, or the reason why it cannot be listed. */
  #index(): readonly IndexEntry[] | string {
    if (this.#entries) return this.#entries;
    const hasIndex = this.#bytes(join(this.#gitFolder, "index")) !== undefined;
    const repository = hasIndex ? findRepository(this.root) : "it has no index";
    this.#entries = typeof repository === "string" ? repository : listWorkingTree(repository);
    return this.#entries;
  }

  #isSparse(): boolean {
    const inGitFolder = (name: string): string => this.#text(join(this.#gitFolder, name));
    return (
      sparseSetting(inGitFolder("config.worktree")) ??
      (inGitFolder("info/sparse-checkout") !== "" && sparseSetting(inGitFolder("config")) !== false)
    );
  }

  /** In a submodule or a linked worktree, `.git` is a file that names the real folder. */
  #gitFolderOf(folder: string): string {
    const dotGit = join(folder, ".git");
    return resolve(folder, /^gitdir: (.+)/.exec(this.#text(dotGit))?.[1] ?? dotGit);
  }

  #text(path: string): string {
    const bytes = this.#bytes(path);
    return bytes ? decode(bytes).text : "";
  }

  #bytes(path: string, isRecorded = true): Uint8Array | undefined {
    try {
      return (isRecorded ? this.#source : disk).read(path);
    } catch {
      // A build does not need git, so it must work if git's files belong to another user.
      return undefined;
    }
  }
}
