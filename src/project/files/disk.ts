import {
  closeSync,
  type Dirent,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
} from "node:fs";
import { join } from "node:path";
import { systemCodeOf } from "../../diagnostics/system-errors.js";
import type { EntryKind, FileSource, FolderEntry } from "./file-source.js";

const MISSING_FILE_CODES = new Set(["ENOENT", "ENOTDIR", "ELOOP"]);

function unlessMissing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (MISSING_FILE_CODES.has(systemCodeOf(error) ?? "")) return undefined;
    throw error;
  }
}

/** Pipes, sockets and devices count as missing: reading one could block for ever. */
function kindOf(path: string): EntryKind | undefined {
  const stats = unlessMissing(() => statSync(path, { throwIfNoEntry: false }));
  return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : undefined;
}

function toEntry(folder: string, entry: Dirent): FolderEntry {
  const { name } = entry;
  if (!entry.isSymbolicLink())
    return { name, kind: entry.isDirectory() ? "folder" : entry.isFile() ? "file" : "special", isLink: false };
  const path = join(folder, name);
  try {
    return { name, kind: kindOf(path) ?? (existsSync(path) ? "special" : "broken-link"), isLink: true };
  } catch {
    // A link into an unreadable folder must not fail the whole listing. The error is reported when the link is read.
    return { name, kind: "file", isLink: true };
  }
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
    (unlessMissing(() => readdirSync(folder, { withFileTypes: true })) ?? []).map((entry) => toEntry(folder, entry)),
  read(path, maxBytes) {
    if (kindOf(path) !== "file") return undefined;
    return unlessMissing(() => (maxBytes === undefined ? readFileSync(path) : readStart(path, maxBytes)));
  },
  sizeOf: (path) => unlessMissing(() => statSync(path, { throwIfNoEntry: false })?.size) ?? 0,
  realPath: (path) => unlessMissing(() => realpathSync.native(path)) ?? path,
};
