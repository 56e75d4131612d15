import type { FileSource } from "../../../project/files/file-source.js";
import {
  isStillValid,
  type RecordedRead,
  RecordingSource,
  withoutImpliedReads,
} from "../../../project/files/recorded-reads.js";

/** A value that is computed from files, and is computed again only after one of those files has changed. */
export class Tracked<Value> {
  readonly #source: FileSource;
  readonly #compute: (source: FileSource) => Value;
  #last: { readonly value: Value; readonly reads: readonly RecordedRead[] } | undefined;

  constructor(source: FileSource, compute: (source: FileSource) => Value) {
    this.#source = source;
    this.#compute = compute;
  }

  get reads(): readonly RecordedRead[] {
    return this.#last?.reads ?? [];
  }

  /** A change to the content of `ignoredPath` does not count. */
  get(ignoredPath?: string): Value {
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
