// A build depends on nothing but the answers that it got from its file source. While they hold, so does its result.
import { createHash } from "node:crypto";
import { byName } from "../collections.js";
import type { EntryKind, FileSource, FolderEntry } from "./file-source.js";

interface Question {
  readonly ask: "kindOf" | "list" | "read" | "sizeOf" | "realPath";
  readonly path: string;
  readonly maxBytes?: number | undefined;
}

/** A question and a digest of its answer, as plain JSON. */
export interface Note extends Question {
  readonly digest: string;
}

/** For a question that got two answers in one run. No answer has this digest, so the note never holds. */
const UNSTEADY = "unsteady";

function digestOf(answer: unknown): string {
  if (answer instanceof Error) return `fault: ${answer.message}`;
  if (typeof answer !== "object") return JSON.stringify(answer ?? null);
  const content =
    answer instanceof Uint8Array ? answer : JSON.stringify((answer as readonly FolderEntry[]).toSorted(byName));
  return createHash("sha256").update(content).digest("base64");
}

/** Whether the source still answers as it did. */
export function holds(source: FileSource, { ask, path, maxBytes, digest }: Note): boolean {
  try {
    return digestOf(source[ask](path, maxBytes)) === digest;
  } catch (error) {
    return digestOf(error) === digest;
  }
}

/** Passes each question on, and keeps it with its answer. */
export class Recording implements FileSource {
  readonly #source: FileSource;
  #asked: { readonly question: Question; readonly answer: unknown }[] = [];

  constructor(source: FileSource) {
    this.#source = source;
  }

  kindOf(path: string): EntryKind | undefined {
    return this.#keep({ ask: "kindOf", path }, () => this.#source.kindOf(path));
  }

  list(path: string): readonly FolderEntry[] {
    return this.#keep({ ask: "list", path }, () => this.#source.list(path));
  }

  read(path: string, maxBytes?: number): Uint8Array | undefined {
    return this.#keep({ ask: "read", path, maxBytes }, () => this.#source.read(path, maxBytes));
  }

  sizeOf(path: string): number {
    return this.#keep({ ask: "sizeOf", path }, () => this.#source.sizeOf(path));
  }

  realPath(path: string): string {
    return this.#keep({ ask: "realPath", path }, () => this.#source.realPath(path));
  }

  prefetch(paths: readonly string[]): void {
    this.#source.prefetch?.(paths);
  }

  /**
   * Takes in the run's own writes, so that they do not count as changes. A removed file has no bytes.
   * Listings stay as they were seen, so one that gained or lost a file no longer holds.
   */
  amend(files: ReadonlyMap<string, Uint8Array | undefined>): void {
    this.#asked = this.#asked.filter(({ question }) => question.ask === "realPath" || !files.has(question.path));
    for (const [path, answer] of files) this.#asked.push({ question: { ask: "read", path }, answer });
  }

  /** Each question once, in the order first asked. The digests are made only now, so that they delay no output. */
  notes(): Note[] {
    const notes = new Map<string, Note>();
    for (const { question, answer } of this.#asked) {
      const key = `${question.ask} ${question.maxBytes} ${question.path}`;
      const digest = digestOf(answer);
      const isSteady = (notes.get(key)?.digest ?? digest) === digest;
      notes.set(key, { ...question, digest: isSteady ? digest : UNSTEADY });
    }
    return [...notes.values()];
  }

  #keep<Answer>(question: Question, action: () => Answer): Answer {
    try {
      const answer = action();
      this.#asked.push({ question, answer });
      return answer;
    } catch (error) {
      this.#asked.push({ question, answer: error });
      throw error;
    }
  }
}
