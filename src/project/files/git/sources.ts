import { basename, dirname, join, resolve } from "node:path";
import { append, getOrCreate } from "../../../util/collections.js";
import { isWithin } from "../../../util/paths.js";
import { disk } from "../disk.js";
import { type EntryKind, type FileSource, FileSourceError, type FolderEntry } from "../file-source.js";
import { Blobs } from "./blobs.js";
import { findIgnored } from "./ignored-files.js";
import { type GitEntry, listIndex, listTree } from "./listing.js";
import { findRepository, type Repository } from "./repository.js";

interface Folder {
  readonly kind: "folder";
  readonly children: Map<string, Node>;
}

interface Leaf extends Pick<GitEntry, "kind" | "id"> {
  readonly blobs: Blobs;
  /** The ids that are loaded along with this one: all links, or all files of its name, such as package.json. */
  readonly peers: readonly string[];
}

type Node = Folder | Leaf;

interface Found {
  readonly realPath: string;
  readonly node: Node | "on-disk";
}

function toFolder(repository: Repository, entries: readonly GitEntry[]): Folder {
  const blobs = new Blobs(repository);
  const peersByKey = new Map<string, string[]>();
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
    const peers = getOrCreate(peersByKey, kind === "file" ? name : `/${kind}`, (): string[] => []);
    peers.push(id);
    folderAt(parent).children.set(name, { kind, id, blobs, peers });
  }
  return folderAt("");
}

/** At the commit that is recorded for it. One that is not checked out is empty, as it is for a build. */
function openSubmodule(path: string, commit: string): Folder {
  const repository = disk.kindOf(join(path, ".git")) && findRepository(path);
  if (typeof repository !== "object") return { kind: "folder", children: new Map() };
  try {
    return toFolder(repository, listTree(repository, commit));
  } catch (error) {
    if (!(error instanceof FileSourceError)) throw error;
    throw new FileSourceError(`its submodule lacks the commit ${commit}`, "Run `git fetch` in the submodule.");
  }
}

function blobsWith({ kind, id, blobs, peers }: Leaf): Blobs {
  if (kind === "unmerged")
    throw new FileSourceError("it has a merge conflict", "Settle the conflict and `git add` it.");
  if (!blobs.has(id)) blobs.load([id, ...peers]);
  return blobs;
}

/** Files as git holds them. What git cannot hold comes from the disk: node_modules, and all outside the repository. */
class GitSource implements FileSource {
  readonly #root: string;
  readonly #top: () => Folder;
  readonly #found = new Map<string, Found | undefined>();

  constructor(repository: Repository, list: () => GitEntry[]) {
    let top: Folder | undefined;
    this.#root = repository.root;
    this.#top = () => {
      top ??= toFolder(repository, list());
      return top;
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
    return node && node.kind !== "folder" ? blobsWith(node).read(node.id, maxBytes) : undefined;
  }

  sizeOf(path: string): number {
    const { node, realPath = path } = this.#find(path) ?? {};
    if (node === "on-disk") return disk.sizeOf(realPath);
    return node && node.kind !== "folder" ? blobsWith(node).sizeOf(node.id) : 0;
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

  #find(path: string): Found | undefined {
    if (this.#found.has(path)) return this.#found.get(path);
    // A link that leads back to itself meets this entry, and so counts as missing.
    this.#found.set(path, undefined);
    try {
      const found = this.#lookUp(path);
      this.#found.set(path, found);
      return found;
    } catch (error) {
      this.#found.delete(path);
      throw error;
    }
  }

  #lookUp(path: string): Found | undefined {
    if (path === this.#root) return { realPath: path, node: this.#top() };
    if (dirname(path) === path) return { realPath: path, node: "on-disk" };
    const parent = this.#find(dirname(path));
    if (!parent) return undefined;
    const name = basename(path);
    const realPath = join(parent.realPath, name);
    if (parent.node === "on-disk") return this.#onDisk(realPath);
    if (parent.node.kind !== "folder") return undefined;
    const node = parent.node.children.get(name);
    if (!node) return name === "node_modules" ? this.#onDisk(realPath) : undefined;
    if (node.kind === "link") return this.#find(resolve(parent.realPath, blobsWith(node).read(node.id).toString()));
    return { realPath, node: node.kind === "submodule" ? openSubmodule(realPath, node.id) : node };
  }

  /** A link on the disk may lead back into the repository, as those to a workspace's packages do. */
  #onDisk(path: string): Found | undefined {
    const realPath = disk.realPath(path);
    const leadsBack = realPath !== path && isWithin(this.#root, realPath);
    return leadsBack || path === this.#root ? this.#find(realPath) : { realPath, node: "on-disk" };
  }
}

/** What the next commit would hold. */
export function indexSource(repository: Repository): FileSource {
  return new GitSource(repository, () => listIndex(repository));
}

export function treeSource(repository: Repository, commit: string): FileSource {
  return new GitSource(repository, () => listTree(repository, commit));
}
