import { type Lock, type LockEntry, printLock } from "../../../project/lock-file.js";
import { gitStateOf } from "./version-control.js";

/**
 * Tracks the error numbers that this watch session added to the lock file. They can be released again as long as nobody
 * else can have seen them.
 */
export class ProvisionalNumbers {
  /** For each number, the state of version control just before it was written. */
  readonly #gitStates = new Map<number, string>();
  /** The text of the lock file when this session last read or wrote it. */
  #lastLockText = "";
  #path = "";
  /** The numbers in the lock file, except those that the current build has released. */
  #lockedNumbers = new Set<number>();
  #gitState: { readonly text: string | undefined } | undefined;

  /** Call this at the start of each build. If someone else has changed the lock file, all numbers become final. */
  startBuild({ path, entries, conflict }: Lock): void {
    const text = printLock(new Map(entries.map(({ key, number }) => [key, number])));
    this.#lockedNumbers = new Set(entries.map(({ number }) => number));
    if (conflict || path !== this.#path || text !== this.#lastLockText || this.#lockedNumbers.size < entries.length)
      this.#gitStates.clear();
    this.#lastLockText = text;
    this.#path = path;
    this.#gitState = undefined;
  }

  releaseNumber({ number }: LockEntry): boolean {
    const isProvisional = this.#gitStates.has(number) && this.#gitStates.get(number) === this.#currentGitState();
    if (isProvisional) this.#lockedNumbers.delete(number);
    return isProvisional;
  }

  /** Call this before the lock file is written, and call the returned function afterwards. */
  prepare(numbers: ReadonlyMap<string, number>): () => void {
    const gitState = this.#currentGitState();
    return () => {
      for (const number of this.#gitStates.keys()) if (!this.#lockedNumbers.has(number)) this.#gitStates.delete(number);
      for (const number of numbers.values())
        if (gitState !== undefined && !this.#lockedNumbers.has(number)) this.#gitStates.set(number, gitState);
      this.#lastLockText = printLock(numbers);
    };
  }

  /** Runs git at most once per build, and only if numbers are added or released. */
  #currentGitState(): string | undefined {
    this.#gitState ??= { text: gitStateOf(this.#path) };
    return this.#gitState.text;
  }
}
