interface Batch {
  readonly keys: unknown[];
  readonly places: Map<string, number>;
  readonly results: Promise<readonly unknown[]>;
}

/** Gathers the loads of one turn of the event loop. Nothing is kept once a batch has started, so nothing goes stale. */
export class Batches {
  readonly #open = new Map<string, Batch>();
  readonly #shared = new Map<string, unknown>();
  readonly #numbers = new Map<object | undefined, number>();

  /** Lets an object's identity be part of a batch's name. */
  numberOf(object: object | undefined): number {
    const number = this.#numbers.get(object) ?? this.#numbers.size;
    this.#numbers.set(object, number);
    return number;
  }

  /** What the loads of one turn have in common, made by the first of them. */
  share<Value>(name: string, make: () => Value): Value {
    if (!this.#shared.has(name)) {
      this.#shared.set(name, make());
      setImmediate(() => this.#shared.delete(name));
    }
    return this.#shared.get(name) as Value;
  }

  /** Loads with the same name must mean the same `loadAll`, which gives a result for each key, in their order. */
  async load<Key, Result>(name: string, key: Key, loadAll: (keys: Key[]) => Promise<Result[]>): Promise<Result> {
    let batch = this.#open.get(name);
    if (!batch) {
      const keys: Key[] = [];
      const results = new Promise((resolve) => setImmediate(resolve)).then(() => {
        this.#open.delete(name);
        return loadAll(keys);
      });
      batch = { keys, places: new Map(), results };
      this.#open.set(name, batch);
    }
    const text = JSON.stringify(key);
    const place = batch.places.get(text) ?? batch.keys.push(key) - 1;
    batch.places.set(text, place);
    return (await batch.results)[place] as Result;
  }
}
