import type { FileSource } from "../../../project/files/file-source.js";
import {
  isStillValid,
  type RecordedRead,
  RecordingSource,
  withoutImpliedReads,
} from "../../../project/files/recorded-reads.js";

/** With more reads than this, repeating them all for every keystroke would make completion slow. */
const MANY_READS = 2000;
const TRUSTED_MS = 2000;

/** A value that is computed from files, and is computed again only after one of those files has changed. */
export class Tracked<Value> {
  readonly #source: FileSource;
  readonly #compute: (source: FileSource) => Value;
  #last: { readonly value: Value; readonly reads: readonly RecordedRead[] } | undefined;
  #checkedAt = 0;

  constructor(source: FileSource, compute: (source: FileSource) => Value) {
    this.#source = source;
    this.#compute = compute;
  }

  get reads(): readonly RecordedRead[] {
    return this.#last?.reads ?? [];
  }

  /** For the file that is being typed in: a change to its content does not count, and other changes may be seen late. */
  get(ignoredPath?: string): Value {
    const isRecent = performance.now() - this.#checkedAt < TRUSTED_MS;
    if (this.#last && ignoredPath !== undefined && isRecent && this.reads.length > MANY_READS) return this.#last.value;
    this.#checkedAt = performance.now();
    const isValid = (read: RecordedRead): boolean =>
      (read.path === ignoredPath && read.method === "read") || isStillValid(this.#source, read);
    if (this.#last?.reads.every(isValid)) return this.#last.value;
    this.#last = undefined;
    const recording = new RecordingSource(this.#source);
    const value = this.#compute(recording);
    this.#last = { value, reads: withoutImpliedReads(recording.reads()) };
    return value;
  }
}
