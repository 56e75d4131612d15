import { closeSync, type Dirent, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { systemCodeOf } from "../diagnostics/wording.js";
import type { EntryKind, FileSource, FolderEntry } from "./file-source.js";

const MISSING = new Set(["ENOENT", "ENOTDIR", "ELOOP"]);

function unlessMissing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (MISSING.has(systemCodeOf(error) ?? "")) return undefined;
    throw error;
  }
}

/** Pipes, sockets and devices count as missing: reading one could block for ever. */
function kindOf(path: string): EntryKind | undefined {
  const stats = unlessMissing(() => statSync(path, { throwIfNoEntry: false }));
  return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : undefined;
}

function toEntries(folder: string, entry: Dirent): FolderEntry[] {
  const { name } = entry;
  if (entry.isSymbolicLink()) return [{ name, kind: kindOf(join(folder, name)) ?? "broken-link", isLink: true }];
  if (entry.isDirectory()) return [{ name, kind: "folder", isLink: false }];
  return entry.isFile() ? [{ name, kind: "file", isLink: false }] : [];
}

function readStart(path: string, maxBytes: number): Uint8Array {
  const descriptor = openSync(path, "r");
  try {
    const bytes = Buffer.allocUnsafe(maxBytes);
    return bytes.subarray(0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

export const disk: FileSource = {
  kindOf,
  list: (folder) =>
    (unlessMissing(() => readdirSync(folder, { withFileTypes: true })) ?? []).flatMap((entry) =>
      toEntries(folder, entry),
    ),
  read(path, maxBytes) {
    if (kindOf(path) !== "file") return undefined;
    return unlessMissing(() => (maxBytes === undefined ? readFileSync(path) : readStart(path, maxBytes)));
  },
  sizeOf: (path) => unlessMissing(() => statSync(path).size) ?? 0,
  realPath: (path) => unlessMissing(() => realpathSync.native(path)) ?? path,
};
