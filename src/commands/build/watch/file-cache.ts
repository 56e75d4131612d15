import { statSync } from "node:fs";
import type { EntryKind, FileSource, FolderEntry } from "../../../project/files/file-source.js";

/**
 * Two writes within one tick of a file system's clock get the same timestamp. This is the longest tick in use, FAT's.
 */
const MAX_TICK_MS = 2000;

interface CacheEntry {
  readonly stamp: string;
  readonly bytes: Uint8Array;
}

/**
 * Returns a value that changes with any write, even one that restores the size and the modification time. Returns
 * undefined if the file was written too recently for its timestamps to be reliable.
 */
function stampOf(path: string): string | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    const isOldEnough = Math.max(mtimeMs, ctimeMs) < Date.now() - MAX_TICK_MS;
    return isOldEnough ? `${ino} ${size} ${mtimeMs} ${ctimeMs}` : undefined;
  } catch {
    // The read that follows will report the error.
    return undefined;
  }
}

/** Wraps the disk, and does not read a file again unless the file has changed. */
export class FileCache implements FileSource {
  readonly #disk: FileSource;
  readonly #entries = new Map<string, CacheEntry>();

  constructor(disk: FileSource) {
    this.#disk = disk;
  }

  /** Removes all other files from the cache. */
  keepOnly(isWanted: (path: string) => boolean): void {
    for (const path of this.#entries.keys()) if (!isWanted(path)) this.#entries.delete(path);
  }

  read(path: string, maxBytes?: number): Uint8Array | undefined {
    // Take the stamp before reading, so that a write during the read is detected next time.
    const stamp = stampOf(path);
    const cached = this.#entries.get(path);
    if (cached && cached.stamp === stamp)
      return maxBytes === undefined ? cached.bytes : cached.bytes.subarray(0, maxBytes);
    const bytes = this.#disk.read(path, maxBytes);
    if (bytes && stamp !== undefined && maxBytes === undefined) this.#entries.set(path, { stamp, bytes });
    return bytes;
  }

  kindOf(path: string): EntryKind | undefined {
    return this.#disk.kindOf(path);
  }

  list(folder: string): readonly FolderEntry[] {
    return this.#disk.list(folder);
  }

  sizeOf(path: string): number {
    return this.#disk.sizeOf(path);
  }

  realPath(path: string): string {
    return this.#disk.realPath(path);
  }
}
