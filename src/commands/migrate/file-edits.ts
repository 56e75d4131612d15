import { dirname, join } from "node:path";
import { RUN_AGAIN_HINT } from "../../diagnostics/system-errors.js";
import { removeEmptyFolders } from "../../output/folders.js";
import { save } from "../../output/user-files.js";
import { disk } from "../../project/files/disk.js";
import type { FileSource } from "../../project/files/file-source.js";
import { findRepository } from "../../project/files/git/repository.js";
import { repositoryRootOf } from "../../project/files/git/repository-root.js";
import type { Reader } from "../../project/files/reader.js";
import { append } from "../../util/collections.js";
import { foldersUpFrom, relativePath } from "../../util/paths.js";

/** A change to one of the user's files. */
export interface FileEdit {
  /** Absolute. */
  readonly path: string;
  /** The content when it was read. Undefined for a new file. */
  readonly before: Uint8Array | undefined;
  /** Undefined to remove the file. */
  readonly after: Uint8Array | undefined;
}

export function changesContent({ before, after }: FileEdit): boolean {
  return before && after ? Buffer.compare(before, after) !== 0 : before !== after;
}

/** The disk as it will be after the edits. */
export function withEdits(edits: readonly FileEdit[]): FileSource {
  const contents = new Map(edits.map(({ path, after }) => [path, after]));
  const added = edits.filter(({ before, after }) => !before && after).map(({ path }) => path);
  const newPaths = new Set(added.flatMap(foldersUpFrom).filter((path) => !disk.kindOf(path)));
  const kindOf: FileSource["kindOf"] = (path) => {
    if (contents.has(path)) return contents.get(path) && "file";
    return newPaths.has(path) ? "folder" : disk.kindOf(path);
  };
  return {
    kindOf,
    list: (folder) => [
      ...disk.list(folder).filter(({ name }) => !contents.has(join(folder, name)) || kindOf(join(folder, name))),
      ...[...newPaths]
        .filter((path) => dirname(path) === folder)
        .map((path) => ({ name: relativePath(folder, path), kind: kindOf(path) ?? "file", isLink: false })),
    ],
    read: (path, maxBytes) =>
      contents.has(path) ? contents.get(path)?.subarray(0, maxBytes) : disk.read(path, maxBytes),
    sizeOf: (path) => (contents.has(path) ? (contents.get(path)?.length ?? 0) : disk.sizeOf(path)),
    realPath: disk.realPath,
  };
}

/**
 * Reports each edited file that git could not restore. Returns false if a file is outside any repository, and so could
 * not be checked.
 */
export function refuseUncommitted(reader: Reader, edits: readonly FileEdit[]): boolean {
  const byRoot = new Map<string | undefined, string[]>();
  for (const { path } of edits.filter(({ before }) => before)) {
    const realPath = reader.realPath(path);
    append(byRoot, repositoryRootOf(dirname(realPath)), realPath);
  }
  let isChecked = true;
  for (const [root, paths] of byRoot) {
    const repository = root === undefined ? "" : findRepository(root);
    const status =
      typeof repository === "string"
        ? undefined
        : repository.git(["status", "--porcelain", "-z", "--no-renames", "--untracked-files=all"]);
    if (root === undefined || !status?.ok) {
      isChecked = false;
      continue;
    }
    const changed = new Set(status.text.split("\0").map((entry) => entry.slice("XY ".length)));
    for (const path of paths.filter((path) => changed.has(relativePath(root, path)))) {
      const file = reader.display(path);
      reader.diagnostics.error("uncommitted-changes", {
        message: `${file} has uncommitted changes, and the migration would edit it.`,
        at: { file },
        hint: "Commit or stash the changes, so that git can undo the migration. --dry-run works without a commit.",
      });
    }
  }
  return isChecked;
}

/** Saves edits one file at a time, and remembers how to undo them. */
export class Transaction {
  readonly #reader: Reader;
  readonly #originals: { path: string; content: Uint8Array | undefined; existingFolder: string }[] = [];

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  /** Call it before something else, such as a build, writes or removes the file. */
  remember(path: string): void {
    const existingFolder = foldersUpFrom(dirname(path)).find((folder) => this.#reader.kindOf(folder)) ?? path;
    this.#originals.push({ path, content: this.#reader.bytes(path), existingFolder });
  }

  /** Returns whether the edit was saved. If not, it reports an error. */
  save(edit: FileEdit): boolean {
    this.remember(edit.path);
    if (save(this.#reader, edit, RUN_AGAIN_HINT)) return true;
    this.#originals.pop();
    return false;
  }

  /** Returns whether every file was restored. */
  undo(): boolean {
    const results = this.#originals.toReversed().map(({ path, content, existingFolder }) => {
      const edit = { path, before: this.#reader.bytes(path), after: content };
      const isRestored = !changesContent(edit) || save(this.#reader, edit, "Restore the file with git.");
      if (!content) removeEmptyFolders(dirname(path), existingFolder);
      return isRestored;
    });
    return results.every(Boolean);
  }
}
