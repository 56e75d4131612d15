import type { Diagnostics } from "../../diagnostics/collector.js";
import type { SourceText } from "../../diagnostics/location.js";

function isSameText(a: SourceText, b: SourceText | undefined): boolean {
  return a.path === b?.path && a.body === b.body && a.origin?.source.body === b.origin?.source.body;
}

/**
 * Keeps what was parsed from some texts, for other clients with the same files and for the later runs of a watcher or
 * an editor. Nobody may change a result.
 */
export class ParseCache {
  readonly #entries = new Map<string, { readonly sources: readonly SourceText[]; readonly result: unknown }>();

  /** Each key has one entry, and must always be used with the same `parse`. */
  get<Result>(key: string, sources: readonly SourceText[], diagnostics: Diagnostics, parse: () => Result): Result {
    const cached = this.#entries.get(key);
    if (
      cached?.sources.length === sources.length &&
      sources.every((it, index) => isSameText(it, cached.sources[index]))
    )
      return cached.result as Result;
    this.#entries.delete(key);
    const reportedBefore = diagnostics.reportCount;
    const result = parse();
    // A cached text would not report its diagnostics in the next run.
    if (diagnostics.reportCount === reportedBefore) this.#entries.set(key, { sources, result });
    return result;
  }
}
