import { hasOwnText } from "../paging/values.js";

interface Batch {
  readonly keys: unknown[];
  readonly indexByKey: Map<string, number>;
  readonly results: Promise<readonly unknown[]>;
}

/** Batches the loads of one turn of the event loop. Results are not cached, so they cannot go stale. */
export class Batcher {
  readonly #pending = new Map<string, Batch>();
  readonly #shared = new Map<string, unknown>();
  readonly #objectIds = new Map<object | undefined, number>();

  /** Returns a number that identifies the object, for use in a batch's name. */
  numberOf(object: object | undefined): number {
    const number = this.#objectIds.get(object) ?? this.#objectIds.size;
    this.#objectIds.set(object, number);
    return number;
  }

  /** Returns a value that all loads of one turn share. The first caller creates it with `make`. */
  share<Value>(name: string, make: () => Value): Value {
    if (!this.#shared.has(name)) {
      this.#shared.set(name, make());
      setImmediate(() => this.#shared.delete(name));
    }
    return this.#shared.get(name) as Value;
  }

  /** Calls with the same name must pass an equivalent `loadAll`, which returns one result per key, in key order. */
  async load<Key, Result>(name: string, key: Key, loadAll: (keys: Key[]) => Promise<Result[]>): Promise<Result> {
    let batch = this.#pending.get(name);
    if (!batch) {
      const keys: Key[] = [];
      const results = new Promise((resolve) => setImmediate(resolve)).then(() => {
        this.#pending.delete(name);
        return loadAll(keys);
      });
      batch = { keys, indexByKey: new Map(), results };
      this.#pending.set(name, batch);
    }
    const text = JSON.stringify(key);
    const index = batch.indexByKey.get(text) ?? batch.keys.push(key) - 1;
    batch.indexByKey.set(text, index);
    return (await batch.results)[index] as Result;
  }
}

/** JSON would write NaN and the infinities as null, drop undefined, and write a URL or a decimal as `{}`. */
function keepDistinct(_: string, value: unknown): unknown {
  if (typeof value === "string") return `"${value}`;
  if (typeof value !== "object") return Object.is(value, -0) ? "-0" : String(value);
  return hasOwnText(value) ? `"${value}` : value;
}

/** A name that is the same only for values that reach the database as the same text. */
export function batchName(parts: readonly unknown[]): string {
  return JSON.stringify(parts, keepDistinct);
}
