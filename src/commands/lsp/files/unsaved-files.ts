import { basename, dirname, join } from "node:path";
import { disk } from "../../../project/files/disk.js";
import type { FileSource, FolderEntry } from "../../../project/files/file-source.js";
import { foldersUpFrom } from "../../../util/paths.js";

/** Earlier versions of a file are kept to find its last good parse. */
const MAX_VERSIONS = 64;
const MAX_HISTORY_BYTES = 2 ** 22;

/** Resolves symbolic links even in the path of a file that has never been saved. */
export function realPathOf(path: string): string {
  try {
    return disk.kindOf(path) || path === dirname(path)
      ? disk.realPath(path)
      : join(realPathOf(dirname(path)), basename(path));
  } catch {
    // A build reports the path that it cannot read.
    return path;
  }
}

/** The texts of the files that are open in the editor, by real path. */
export class UnsavedFiles {
  /** The newest version comes first. A file without any version is treated as deleted. */
  readonly #versions = new Map<string, readonly Uint8Array[]>();
  /** The paths with symbolic links that a project has asked about, with their real paths. */
  readonly #links = new Map<string, string>();

  /** Without a text, the file is read from the disk again. */
  set(path: string, text: string | undefined): void {
    if (text === undefined) {
      this.#versions.delete(path);
      return;
    }
    const bytes = Buffer.from(text);
    const count = Math.min(MAX_VERSIONS, Math.ceil(MAX_HISTORY_BYTES / (bytes.length + 1)));
    this.#versions.set(path, [bytes, ...(this.#versions.get(path) ?? []).slice(0, count)]);
  }

  markDeleted(path: string): void {
    this.#versions.set(path, []);
  }

  versionsOf(path: string): readonly Uint8Array[] | undefined {
    return this.#versions.get(this.knownRealPathOf(path));
  }

  /** Needs no system call, because a project asks for the real path of each file before it reads the file. */
  knownRealPathOf(path: string): string {
    return this.#links.get(path) ?? path;
  }

  /** A source that has these files in place of the ones in `base`. */
  over(base: FileSource): FileSource {
    const newPaths = (): string[] =>
      [...this.#versions].flatMap(([path, { length }]) => (length > 0 ? foldersUpFrom(path) : []));
    const kindOf: FileSource["kindOf"] = (path) => {
      const versions = this.versionsOf(path);
      if (versions) return versions[0] && "file";
      return base.kindOf(path) ?? (newPaths().includes(path) ? "folder" : undefined);
    };
    return {
      kindOf,
      list: (folder) => {
        const entries = base.list(folder).filter(({ name }) => this.#versions.get(join(folder, name))?.length !== 0);
        const inFolder = [...this.#versions.keys()].some((path) => path.startsWith(folder)) ? newPaths() : [];
        const added = [...new Set(inFolder)]
          .filter((path) => path !== folder && dirname(path) === folder)
          .filter((path) => !entries.some(({ name }) => name === basename(path)))
          .map((path): FolderEntry => ({ name: basename(path), kind: kindOf(path) ?? "file", isLink: false }));
        return [...entries, ...added];
      },
      read: (path, maxBytes) => {
        const versions = this.versionsOf(path);
        if (!versions) return base.read(path, maxBytes);
        return maxBytes === undefined ? versions[0] : versions[0]?.subarray(0, maxBytes);
      },
      sizeOf: (path) => {
        const versions = this.versionsOf(path);
        return versions ? (versions[0]?.length ?? 0) : base.sizeOf(path);
      },
      realPath: (path) => {
        const real = base.realPath(path);
        if (real === path) this.#links.delete(path);
        else this.#links.set(path, real);
        return real;
      },
    };
  }
}
