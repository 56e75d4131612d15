import { statSync } from "node:fs";
import type { EntryKind, FileSource, FolderEntry } from "../../../project/files/file-source.js";

/** Two writes within one tick of a file system's clock leave one time. The coarsest clock in use, FAT's, ticks so. */
const LONGEST_TICK_MS = 2000;

interface Kept {
  readonly stamp: string;
  readonly bytes: Uint8Array;
}

/** Changes with any write, even one that restores the size and the modification time. Nothing for a fresh write. */
function stampOf(path: string): string | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    const isSettled = Math.max(mtimeMs, ctimeMs) < Date.now() - LONGEST_TICK_MS;
    return isSettled ? `${ino} ${size} ${mtimeMs} ${ctimeMs}` : undefined;
  } catch {
    // Reading it gives the reason.
    return undefined;
  }
}

/** The disk, without reading again a file that nothing has touched. */
export class FileCache implements FileSource {
  readonly #disk: FileSource;
  readonly #kept = new Map<string, Kept>();

  constructor(disk: FileSource) {
    this.#disk = disk;
  }

  /** Forgets the files that are not wanted. */
  keepOnly(isWanted: (path: string) => boolean): void {
    for (const path of this.#kept.keys()) if (!isWanted(path)) this.#kept.delete(path);
  }

  read(path: string, maxBytes?: number): Uint8Array | undefined {
    // Before the read, so that a write during it shows next time.
    const stamp = stampOf(path);
    const kept = this.#kept.get(path);
    if (kept && kept.stamp === stamp) return maxBytes === undefined ? kept.bytes : kept.bytes.subarray(0, maxBytes);
    const bytes = this.#disk.read(path, maxBytes);
    if (bytes && stamp !== undefined && maxBytes === undefined) this.#kept.set(path, { stamp, bytes });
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
