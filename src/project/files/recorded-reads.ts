// A build depends on nothing but the answers that it got from its file source. While they hold, so does its result.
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

/** A question and a digest of its answer, as plain JSON. */
export interface RecordedRead extends FileQuery {
  readonly digest: string;
}

/** For a question that got two answers in one run. No answer has this digest, so the note never holds. */
const UNSTEADY = "unsteady";

/** A source that keeps its files gives the same bytes again. */
const digests = new WeakMap<object, string>();

function digestOf(answer: unknown): string {
  if (answer instanceof Error) return `fault: ${answer.message}`;
  if (typeof answer !== "object" || answer === null) return JSON.stringify(answer ?? null);
  return getOrCreate(digests, answer, () => {
    const content =
      answer instanceof Uint8Array ? answer : JSON.stringify((answer as readonly FolderEntry[]).toSorted(byName));
    return createHash("sha256").update(content).digest("base64");
  });
}

/** Whether the source still answers as it did. */
export function isStillValid(source: FileSource, { method, path, maxBytes, digest }: RecordedRead): boolean {
  try {
    return digestOf(source[method](path, maxBytes)) === digest;
  } catch (error) {
    return digestOf(error) === digest;
  }
}

/** Passes each question on, and keeps it with its answer. */
export class RecordingSource implements FileSource {
  readonly #source: FileSource;
  #asked: { readonly question: FileQuery; readonly answer: unknown }[] = [];
  readonly #listings = new Map<string, { answer: readonly FolderEntry[] }[]>();

  constructor(source: FileSource) {
    this.#source = source;
  }

  kindOf(path: string): EntryKind | undefined {
    return this.#keep({ method: "kindOf", path }, () => this.#source.kindOf(path));
  }

  list(path: string): readonly FolderEntry[] {
    return this.#keep({ method: "list", path }, () => this.#source.list(path));
  }

  read(path: string, maxBytes?: number): Uint8Array | undefined {
    return this.#keep({ method: "read", path, maxBytes }, () => this.#source.read(path, maxBytes));
  }

  sizeOf(path: string): number {
    return this.#keep({ method: "sizeOf", path }, () => this.#source.sizeOf(path));
  }

  realPath(path: string): string {
    return this.#keep({ method: "realPath", path }, () => this.#source.realPath(path));
  }

  prefetch(paths: readonly string[]): void {
    this.#source.prefetch?.(paths);
  }

  /**
   * Takes in the run's own writes, so that they do not count as changes. A removed file has no bytes.
   * Listings are worked out rather than read again, which could take in someone else's change unseen.
   */
  recordWrites(files: ReadonlyMap<string, Uint8Array | undefined>): void {
    this.#asked = this.#asked.filter(({ question }) => question.method === "realPath" || !files.has(question.path));
    for (const [path, answer] of files) {
      this.#asked.push({ question: { method: "read", path }, answer });
      if (answer) this.#addEntry(path, "file");
    }
  }

  /** Takes in a folder that the run creates and that no build looks into. */
  addFolder(path: string): void {
    this.#list(dirname(path), { name: basename(path), kind: "folder", isLink: false });
  }

  /** Each question once, in the order first asked. The digests are made only now, so that they delay no output. */
  reads(): RecordedRead[] {
    const notes = new Map<string, RecordedRead>();
    for (const { question, answer } of this.#asked) {
      const key = `${question.method} ${question.maxBytes} ${question.path}`;
      const digest = digestOf(answer);
      const isSteady = (notes.get(key)?.digest ?? digest) === digest;
      notes.set(key, { ...question, digest: isSteady ? digest : UNSTEADY });
    }
    return [...notes.values()];
  }

  /** A later build would enter each folder that is new in one that this build listed. */
  #addEntry(path: string, kind: EntryKind): void {
    const folder = dirname(path);
    if (folder === path) return;
    if (!this.#listings.has(folder) || this.#listings.get(folder)?.[0]?.answer.length === 0)
      this.#addEntry(folder, "folder");
    if (
      this.#list(folder, { name: basename(path), kind, isLink: false }) &&
      kind === "folder" &&
      !this.#listings.has(path)
    ) {
      this.#keep({ method: "list", path }, () => []);
    }
  }

  /** Adds the entry to the folder's recorded listings, and tells whether it was new to them. */
  #list(folder: string, entry: FolderEntry): boolean {
    const lacking = (this.#listings.get(folder) ?? []).filter(
      ({ answer }) => !answer.some(({ name }) => name === entry.name),
    );
    for (const listing of lacking) listing.answer = [...listing.answer, entry];
    return lacking.length > 0;
  }

  #keep<Answer>(question: FileQuery, action: () => Answer): Answer {
    try {
      const answer = action();
      const asked = { question, answer };
      this.#asked.push(asked);
      if (question.method === "list")
        append(this.#listings, question.path, asked as { answer: readonly FolderEntry[] });
      return answer;
    } catch (error) {
      this.#asked.push({ question, answer: error });
      throw error;
    }
  }
}

const isOfContent = ({ method, maxBytes }: RecordedRead): boolean => method === "read" && maxBytes === undefined;

/** A file's content settles its size and its first bytes too. */
export function withoutImpliedReads(notes: readonly RecordedRead[]): RecordedRead[] {
  const contents = new Set(notes.filter(isOfContent).map(({ path }) => path));
  return notes.filter(
    (note) => isOfContent(note) || !contents.has(note.path) || (note.method !== "read" && note.method !== "sizeOf"),
  );
}

let window: Buffer | undefined;

/** As `holds` on the disk, but files pass through one small buffer: new memory costs more than reading does. */
export function isStillValidOnDisk(note: RecordedRead): boolean {
  if (!isOfContent(note) || disk.kindOf(note.path) !== "file") return isStillValid(disk, note);
  window ??= Buffer.allocUnsafe(2 ** 17);
  const hash = createHash("sha256");
  const descriptor = openSync(note.path, "r");
  try {
    for (let length = readSync(descriptor, window); length > 0; length = readSync(descriptor, window))
      hash.update(window.subarray(0, length));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest("base64") === note.digest;
}
