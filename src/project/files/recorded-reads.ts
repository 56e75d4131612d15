// A build's result depends only on what it read from its file source. This file records those reads, so that the result
// can be reused for as long as each read would return the same.
import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";
import { basename, dirname } from "node:path";
import { append, byName, getOrCreate } from "../../util/collections.js";
import { disk } from "./disk.js";
import type { EntryKind, FileSource, FolderEntry } from "./file-source.js";

interface FileQuery {
  readonly method: "kindOf" | "list" | "read" | "sizeOf" | "realPath";
  readonly path: string;
  readonly maxBytes?: number | undefined;
}

/** A query to a file source and a digest of its result, as plain JSON. */
export interface RecordedRead extends FileQuery {
  readonly digest: string;
}

/**
 * The digest of a query that had two different results in one run. It matches no result, so the read is never valid.
 */
const INCONSISTENT = "inconsistent";

/** A source that caches its files returns the same object again, which then need not be hashed again. */
const digests = new WeakMap<object, string>();

function digestOf(result: unknown): string {
  if (result instanceof Error) return `error: ${result.message}`;
  if (typeof result !== "object" || result === null) return JSON.stringify(result ?? null);
  return getOrCreate(digests, result, () => {
    const content =
      result instanceof Uint8Array ? result : JSON.stringify((result as readonly FolderEntry[]).toSorted(byName));
    return createHash("sha256").update(content).digest("base64");
  });
}

/** Whether the source still returns the result that was recorded. */
export function isStillValid(source: FileSource, { method, path, maxBytes, digest }: RecordedRead): boolean {
  try {
    return digestOf(source[method](path, maxBytes)) === digest;
  } catch (error) {
    return digestOf(error) === digest;
  }
}

/** Forwards each query to another source, and records the query with its result. */
export class RecordingSource implements FileSource {
  readonly #source: FileSource;
  #records: { readonly query: FileQuery; readonly result: unknown }[] = [];
  readonly #listings = new Map<string, { result: readonly FolderEntry[] }[]>();

  constructor(source: FileSource) {
    this.#source = source;
  }

  kindOf(path: string): EntryKind | undefined {
    return this.#record({ method: "kindOf", path }, () => this.#source.kindOf(path));
  }

  list(path: string): readonly FolderEntry[] {
    return this.#record({ method: "list", path }, () => this.#source.list(path));
  }

  read(path: string, maxBytes?: number): Uint8Array | undefined {
    return this.#record({ method: "read", path, maxBytes }, () => this.#source.read(path, maxBytes));
  }

  sizeOf(path: string): number {
    return this.#record({ method: "sizeOf", path }, () => this.#source.sizeOf(path));
  }

  realPath(path: string): string {
    return this.#record({ method: "realPath", path }, () => this.#source.realPath(path));
  }

  prefetch(paths: readonly string[]): void {
    this.#source.prefetch?.(paths);
  }

  /**
   * Records the run's own writes, so that they do not count as changes. A removed file maps to undefined. Folder
   * listings are updated in memory, because reading them again could record someone else's change as already built.
   */
  recordWrites(files: ReadonlyMap<string, Uint8Array | undefined>): void {
    this.#records = this.#records.filter(({ query }) => query.method === "realPath" || !files.has(query.path));
    for (const [path, result] of files) {
      this.#records.push({ query: { method: "read", path }, result });
      if (result) this.#addEntry(path, "file");
    }
  }

  /** Records a folder that the run creates and that no build reads. */
  addFolder(path: string): void {
    this.#addToListings(dirname(path), { name: basename(path), kind: "folder", isLink: false });
  }

  /**
   * Each query once, in the order of first use. The digests are computed only now, so that hashing delays no output.
   */
  reads(): RecordedRead[] {
    const reads = new Map<string, RecordedRead>();
    for (const { query, result } of this.#records) {
      const key = `${query.method} ${query.maxBytes} ${query.path}`;
      const digest = digestOf(result);
      const isConsistent = (reads.get(key)?.digest ?? digest) === digest;
      reads.set(key, { ...query, digest: isConsistent ? digest : INCONSISTENT });
    }
    return [...reads.values()];
  }

  /**
   * Adds a written path to the recorded listings. A new folder inside a listed folder gets a listing too, because a
   * later build would enter it.
   */
  #addEntry(path: string, kind: EntryKind): void {
    const folder = dirname(path);
    if (folder === path) return;
    if (!this.#listings.has(folder) || this.#listings.get(folder)?.[0]?.result.length === 0)
      this.#addEntry(folder, "folder");
    if (
      this.#addToListings(folder, { name: basename(path), kind, isLink: false }) &&
      kind === "folder" &&
      !this.#listings.has(path)
    ) {
      this.#record({ method: "list", path }, () => []);
    }
  }

  /** Adds the entry to the folder's recorded listings, and returns whether any of them lacked it. */
  #addToListings(folder: string, entry: FolderEntry): boolean {
    const lacking = (this.#listings.get(folder) ?? []).filter(
      ({ result }) => !result.some(({ name }) => name === entry.name),
    );
    for (const listing of lacking) listing.result = [...listing.result, entry];
    return lacking.length > 0;
  }

  #record<Result>(query: FileQuery, action: () => Result): Result {
    try {
      const result = action();
      const record = { query, result };
      this.#records.push(record);
      if (query.method === "list") append(this.#listings, query.path, record as { result: readonly FolderEntry[] });
      return result;
    } catch (error) {
      this.#records.push({ query, result: error });
      throw error;
    }
  }
}

const readsWholeFile = ({ method, maxBytes }: RecordedRead): boolean => method === "read" && maxBytes === undefined;

/**
 * Drops the reads of a file's size and first bytes if its whole content was read too, since the content implies both.
 */
export function withoutImpliedReads(reads: readonly RecordedRead[]): RecordedRead[] {
  const contents = new Set(reads.filter(readsWholeFile).map(({ path }) => path));
  return reads.filter(
    (read) => readsWholeFile(read) || !contents.has(read.path) || (read.method !== "read" && read.method !== "sizeOf"),
  );
}

let chunk: Buffer | undefined;

/**
 * Like `isStillValid` with the disk as source, but reuses one small buffer, since allocating costs more than reading.
 */
export function isStillValidOnDisk(read: RecordedRead): boolean {
  if (!readsWholeFile(read) || disk.kindOf(read.path) !== "file") return isStillValid(disk, read);
  chunk ??= Buffer.allocUnsafe(2 ** 17);
  const hash = createHash("sha256");
  const descriptor = openSync(read.path, "r");
  try {
    for (let length = readSync(descriptor, chunk); length > 0; length = readSync(descriptor, chunk))
      hash.update(chunk.subarray(0, length));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest("base64") === read.digest;
}
