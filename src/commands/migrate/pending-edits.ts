import type { Reader } from "../../project/files/reader.js";
import { CodeFile, type Insertion } from "../scaffold/code-file.js";
import type { FileEdit } from "./file-edits.js";

/** Collects changes to the user's files in memory. Each change sees the result of the earlier ones. */
export class PendingEdits {
  readonly #reader: Reader;
  readonly #files = new Map<string, { readonly before: Uint8Array | undefined; after: CodeFile }>();

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  /** The file's text so far. Undefined if it does not exist. */
  textOf(path: string): string | undefined {
    const before = this.#files.has(path) ? undefined : this.#reader.bytes(path);
    if (before) this.#files.set(path, { before, after: new CodeFile(Buffer.from(before)) });
    return this.#files.get(path)?.after.text;
  }

  /** The offsets refer to the text that `textOf` returns. */
  change(path: string, changes: readonly Insertion[]): void {
    this.textOf(path);
    const file = this.#files.get(path);
    if (file) file.after = file.after.with(changes);
  }

  create(path: string, text: string): void {
    this.#files.set(path, { before: undefined, after: new CodeFile(Buffer.from(text)) });
  }

  list(): FileEdit[] {
    return [...this.#files].map(([path, { before, after }]) => ({ path, before, after: after.bytes }));
  }
}
