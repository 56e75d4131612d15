import { existsSync, readlinkSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { getOrCreate } from "../../util/collections.js";
import { isWithin } from "../../util/paths.js";
import type { AbsentSubmodule, EntryKind, FileSource, FolderEntry } from "./file-source.js";
import { WorkingTree } from "./git/working-tree.js";

/** A tsconfig and the files that it extends only refine a guess, so the build can do without them. */
const OPTIONAL_FILE = /(?<!package|gqlx\.lock)\.json$/;

function isRepositoryFile(name: string): boolean {
  return name === ".git" || name === ".gitmodules";
}

/**
 * Shows a source as a full checkout would: with the files that a sparse checkout leaves out, and a folder for each
 * submodule. It notes which of the absent ones are then read, so exactly those that would change the result count.
 */
export class AbsentFiles implements FileSource {
  /** By path. */
  readonly submodules = new Map<string, AbsentSubmodule>();
  /** The paths that were read, and that a sparse checkout leaves out. */
  readonly leftOut = new Map<WorkingTree, Set<string>>();
  readonly source: FileSource;
  readonly #realPaths = new Map<string, string>();
  readonly #treesByFolder = new Map<string, readonly WorkingTree[]>();

  constructor(source: FileSource) {
    this.source = source;
  }

  get isAnyAbsent(): boolean {
    return this.submodules.size + this.leftOut.size > 0;
  }

  /** The working trees that contain anything that was read. */
  get trees(): ReadonlySet<WorkingTree> {
    return new Set([...this.#treesByFolder.values()].flat());
  }

  kindOf(path: string): EntryKind | undefined {
    return this.source.kindOf(path) ?? this.#expectedKind(this.#knownRealPath(path));
  }

  list(folder: string): readonly FolderEntry[] {
    const listed = this.source.list(folder);
    const realFolder = this.#knownRealPath(folder);
    if (this.#isFromGit(realFolder)) {
      if (listed.length === 0) this.#noteSubmodule(this.source.git?.absentSubmoduleAt(folder));
      return listed;
    }
    const trees = this.#treesOf(realFolder, listed);
    if (trees.length === 0) return listed;
    if (this.#noteSubmodule(this.#absentSubmoduleAt(realFolder))) return [];
    if (listed.length === 0) {
      this.#noteLeftOut(realFolder);
      if (this.source.kindOf(folder)) this.#noteSubmodule(trees.at(-1)?.unlistedSubmoduleAt(realFolder));
    }
    const entries = listed.map((entry) => (entry.kind === "broken-link" ? this.#follow(realFolder, entry) : entry));
    const expected = trees.flatMap((tree) => [...(tree.expected.get(realFolder) ?? [])]);
    if (expected.length === 0) return entries;
    const names = new Set(listed.map(({ name }) => name));
    return entries.concat(expected.flatMap(([name, kind]) => (names.has(name) ? [] : { name, kind, isLink: false })));
  }

  read(path: string, maxBytes?: number): Uint8Array | undefined {
    const bytes = this.source.read(path, maxBytes);
    if (!bytes && !OPTIONAL_FILE.test(path)) this.#noteLeftOut(this.#knownRealPath(path));
    return bytes;
  }

  sizeOf(path: string): number {
    return this.source.sizeOf(path);
  }

  realPath(path: string): string {
    const found = this.source.realPath(path);
    if (found === path) return this.#realPaths.get(path) ?? path;
    this.#realPaths.set(path, found);
    return found;
  }

  prefetch(paths: readonly string[]): void {
    this.source.prefetch?.(paths);
  }

  /** Resolves the links that were seen so far. A walk asks for the real path of each link that it follows. */
  #knownRealPath(path: string): string {
    if (this.#realPaths.size === 0 || dirname(path) === path) return path;
    return this.#realPaths.get(path) ?? join(this.#knownRealPath(dirname(path)), basename(path));
  }

  #isFromGit(path: string): boolean {
    return this.source.git !== undefined && isWithin(this.source.git.root, path);
  }

  /** The working trees around a folder, outermost first. */
  #treesOf(folder: string, listed?: readonly FolderEntry[]): readonly WorkingTree[] {
    if (this.#isFromGit(folder)) return [];
    return getOrCreate(this.#treesByFolder, folder, () => {
      const outer = dirname(folder) === folder ? [] : this.#treesOf(dirname(folder));
      const isRoot =
        listed?.some(({ name }) => isRepositoryFile(name)) ??
        (existsSync(join(folder, ".git")) || existsSync(join(folder, ".gitmodules")));
      return isRoot ? [...outer, new WorkingTree(this.source, folder)] : outer;
    });
  }

  #absentSubmoduleAt(path: string): AbsentSubmodule | undefined {
    return this.#treesOf(dirname(path)).flatMap((tree) => tree.absentSubmoduleAt(path) ?? [])[0];
  }

  /** What a missing path would be. Anything inside an absent submodule may be a folder with SDL. */
  #expectedKind(path: string): EntryKind | undefined {
    if (this.#absentSubmoduleAt(path)) return "folder";
    const folder = dirname(path);
    return this.#treesOf(folder).flatMap(({ expected }) => expected.get(folder)?.get(basename(path)) ?? [])[0];
  }

  /** A link is not broken if its target is only absent. */
  #follow(realFolder: string, link: FolderEntry): FolderEntry {
    const path = join(realFolder, link.name);
    const target = resolve(realFolder, readlinkSync(path));
    const kind = this.#expectedKind(target);
    if (!kind) return link;
    this.#realPaths.set(path, target);
    return { ...link, kind };
  }

  #noteSubmodule(submodule: AbsentSubmodule | undefined): boolean {
    if (submodule && !this.submodules.has(submodule.path)) this.submodules.set(submodule.path, submodule);
    return submodule !== undefined;
  }

  #noteLeftOut(path: string): void {
    const tree = this.#treesOf(dirname(path)).find(({ leftOut }) => leftOut.has(path));
    if (tree) getOrCreate(this.leftOut, tree, () => new Set()).add(path);
  }
}
