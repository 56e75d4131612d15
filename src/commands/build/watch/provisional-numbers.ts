import { type Lock, type LockEntry, printLock } from "../../../project/lock-file.js";
import { historyMark } from "./version-control.js";

/** The error numbers that this watch put into the lock file, for as long as nobody else can have seen them. */
export class ProvisionalNumbers {
  /** For each number, the state of version control just before it was written. */
  readonly #marks = new Map<number, string>();
  /** The lock file as this watch last saw or left it. */
  #known = "";
  #path = "";
  /** The numbers in the lock file, without those that the current build takes back. */
  #held = new Set<number>();
  #mark: { readonly text: string | undefined } | undefined;

  /** Starts a build. A lock file that someone else has changed makes every number final. */
  open({ path, entries, conflict }: Lock): void {
    const text = printLock(new Map(entries.map(({ key, number }) => [key, number])));
    this.#held = new Set(entries.map(({ number }) => number));
    if (conflict || path !== this.#path || text !== this.#known || this.#held.size < entries.length)
      this.#marks.clear();
    this.#known = text;
    this.#path = path;
    this.#mark = undefined;
  }

  releaseNumber({ number }: LockEntry): boolean {
    const isProvisional = this.#marks.has(number) && this.#marks.get(number) === this.#currentMark();
    if (isProvisional) this.#held.delete(number);
    return isProvisional;
  }

  /** Call it before the lock file is written, and call its result once that has happened. */
  prepare(numbers: ReadonlyMap<string, number>): () => void {
    const mark = this.#currentMark();
    return () => {
      for (const number of this.#marks.keys()) if (!this.#held.has(number)) this.#marks.delete(number);
      for (const number of numbers.values())
        if (mark !== undefined && !this.#held.has(number)) this.#marks.set(number, mark);
      this.#known = printLock(numbers);
    };
  }

  /** git is asked at most once in a build, and only if numbers come or go. */
  #currentMark(): string | undefined {
    this.#mark ??= { text: historyMark(this.#path) };
    return this.#mark.text;
  }
}
