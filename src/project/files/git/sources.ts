import { basename, dirname, join, resolve } from "node:path";
import { append, getOrCreate } from "../../../util/collections.js";
import { isWithin } from "../../../util/paths.js";
import { disk } from "../disk.js";
import {
  type AbsentSubmodule,
  type EntryKind,
  type FileSource,
  FileSourceError,
  type FolderEntry,
} from "../file-source.js";
import { Blobs } from "./blobs.js";
import { findIgnored } from "./ignored-files.js";
import { type GitEntry, listIndex, listTree } from "./listing.js";
import type { Repository } from "./repository.js";
import { openSubmodule, type Superproject } from "./submodules.js";

interface Folder {
  readonly kind: "folder";
  readonly children: Map<string, Node>;
  /** Set for a submodule whose files git does not have, and for any path inside it. */
  readonly absent?: AbsentSubmodule;
}

interface Leaf extends Pick<GitEntry, "kind" | "id"> {
  readonly blobs: Blobs;
  readonly owner: Superproject;
  /** The ids to load in one batch with this one: all links, or all files with the same name, such as package.json. */
  readonly batchIds: readonly string[];
}

type Node = Folder | Leaf;

interface ResolvedPath {
  readonly realPath: string;
  readonly node: Node | "on-disk";
}

function buildTree(repository: Repository, entries: readonly GitEntry[], top: string, url?: string): Folder {
  const gitmodules = entries.find(({ path }) => path === ".gitmodules")?.id;
  const owner = { repository, folder: top, gitmodules, url };
  const blobs = new Blobs(repository);
  const batchesByKey = new Map<string, string[]>();
  const folders = new Map<string, Folder>();
  const split = (path: string): [string, string] => {
    const slash = path.lastIndexOf("/");
    return [path.slice(0, Math.max(slash, 0)), path.slice(slash + 1)];
  };
  const folderAt = (path: string): Folder =>
    getOrCreate(folders, path, () => {
      const folder: Folder = { kind: "folder", children: new Map() };
      const [parent, name] = split(path);
      if (path !== "") folderAt(parent).children.set(name, folder);
      return folder;
    });
  for (const { path, kind, id } of entries) {
    const [parent, name] = split(path);
    const batchIds = getOrCreate(batchesByKey, kind === "file" ? name : `/${kind}`, (): string[] => []);
    batchIds.push(id);
    folderAt(parent).children.set(name, { kind, id, blobs, owner, batchIds });
  }
  return folderAt("");
}

function loadBlob({ kind, id, blobs, batchIds }: Leaf): Blobs {
  if (kind === "unmerged")
    throw new FileSourceError("it has a merge conflict", "Resolve the conflict and `git add` it.");
  if (!blobs.has(id)) blobs.load([id, ...batchIds]);
  return blobs;
}

/**
 * Reads files from git's index or from a commit. Files that git does not track, namely node_modules and everything
 * outside the repository, come from the disk.
 */
class GitSource implements FileSource {
  readonly git: NonNullable<FileSource["git"]>;
  readonly #repository: Repository;
  readonly #root: string;
  readonly #rootFolder: () => Folder;
  readonly #resolved = new Map<string, ResolvedPath | undefined>();

  constructor(repository: Repository, list: () => GitEntry[]) {
    let rootFolder: Folder | undefined;
    this.#repository = repository;
    this.#root = repository.root;
    this.git = {
      root: repository.root,
      absentSubmoduleAt: (path) => {
        const node = this.#find(path)?.node;
        return typeof node === "object" && node.kind === "folder" ? node.absent : undefined;
      },
    };
    this.#rootFolder = () => {
      rootFolder ??= buildTree(repository, list(), repository.root);
      return rootFolder;
    };
  }

  kindOf(path: string): EntryKind | undefined {
    const { node, realPath = path } = this.#find(path) ?? {};
    return node === "on-disk" ? disk.kindOf(realPath) : node && (node.kind === "folder" ? "folder" : "file");
  }

  list(folder: string): readonly FolderEntry[] {
    const { node, realPath = folder } = this.#find(folder) ?? {};
    if (node === "on-disk") return disk.list(realPath);
    if (node?.kind !== "folder") return [];
    return Array.from(node.children, ([name, { kind }]): FolderEntry => {
      if (kind === "link") return { name, kind: this.kindOf(join(realPath, name)) ?? "broken-link", isLink: true };
      return { name, kind: kind === "folder" || kind === "submodule" ? "folder" : "file", isLink: false };
    });
  }

  read(path: string, maxBytes?: number): Uint8Array | undefined {
    const { node, realPath = path } = this.#find(path) ?? {};
    if (node === "on-disk") return disk.read(realPath, maxBytes);
    return node && node.kind !== "folder" ? loadBlob(node).read(node.id, maxBytes) : undefined;
  }

  sizeOf(path: string): number {
    const { node, realPath = path } = this.#find(path) ?? {};
    if (node === "on-disk") return disk.sizeOf(realPath);
    return node && node.kind !== "folder" ? loadBlob(node).sizeOf(node.id) : 0;
  }

  realPath(path: string): string {
    return this.#find(path)?.realPath ?? path;
  }

  prefetch(paths: readonly string[]): void {
    const wanted = new Map<Blobs, string[]>();
    for (const path of paths) {
      const node = this.#find(path)?.node;
      if (typeof node === "object" && node.kind === "file") append(wanted, node.blobs, node.id);
    }
    for (const [blobs, ids] of wanted) blobs.load(ids);
  }

  ignoredByGit(paths: readonly string[]): string[] {
    return [...findIgnored(paths.filter((path) => disk.kindOf(path) === "file"))];
  }

  #find(path: string): ResolvedPath | undefined {
    if (this.#resolved.has(path)) return this.#resolved.get(path);
    // A link that points back to itself finds this placeholder, and so counts as missing.
    this.#resolved.set(path, undefined);
    try {
      const resolved = this.#lookUp(path);
      this.#resolved.set(path, resolved);
      return resolved;
    } catch (error) {
      this.#resolved.delete(path);
      throw error;
    }
  }

  #lookUp(path: string): ResolvedPath | undefined {
    if (path === this.#root) return { realPath: path, node: this.#rootFolder() };
    if (dirname(path) === path) return { realPath: path, node: "on-disk" };
    const parent = this.#find(dirname(path));
    if (!parent) return undefined;
    const name = basename(path);
    const realPath = join(parent.realPath, name);
    if (parent.node === "on-disk") return this.#onDisk(realPath);
    if (parent.node.kind !== "folder") return undefined;
    if (parent.node.absent) return { realPath, node: parent.node };
    const node = parent.node.children.get(name);
    if (!node) return name === "node_modules" ? this.#onDisk(realPath) : undefined;
    if (node.kind === "link") return this.#find(resolve(parent.realPath, loadBlob(node).read(node.id).toString()));
    return { realPath, node: node.kind === "submodule" ? this.#enter(realPath, node) : node };
  }

  /** Lists a submodule at the commit recorded for it. */
  #enter(folder: string, { owner, id }: Leaf): Folder {
    const found = openSubmodule(this.#repository, owner, folder, id);
    if ("entries" in found) return buildTree(found.repository, found.entries, folder, found.url);
    return { kind: "folder", children: new Map(), absent: found };
  }

  /** A link on the disk may point back into the repository, as the links to a workspace's packages do. */
  #onDisk(path: string): ResolvedPath | undefined {
    const realPath = disk.realPath(path);
    const pointsIntoRepository = realPath !== path && isWithin(this.#root, realPath);
    return pointsIntoRepository || path === this.#root ? this.#find(realPath) : { realPath, node: "on-disk" };
  }
}

/** The files that the next commit would contain. */
export function indexSource(repository: Repository): FileSource {
  return new GitSource(repository, () => listIndex(repository));
}

export function treeSource(repository: Repository, commit: string): FileSource {
  return new GitSource(repository, () => listTree(repository, commit));
}
