import { suggestionList } from "graphql/jsutils/suggestionList.js";

/** Each suggestion compares a word with every candidate, so the total is capped to keep a run with many errors fast. */
const MAX_COMPARISONS_PER_RUN = 300_000;
const MAX_WORD_LENGTH = 100;

export class NameSuggester {
  #comparisonsLeft = MAX_COMPARISONS_PER_RUN;

  closest(word: string, candidates: Iterable<string>): string | undefined {
    if (this.#comparisonsLeft <= 0 || word.length > MAX_WORD_LENGTH) return undefined;
    const options = [...candidates];
    this.#comparisonsLeft -= options.length;
    return suggestionList(word, options)[0];
  }

  /** Returns "Did you mean …?" if a candidate is close to the word, or else the fallback hint. */
  hint(word: string, candidates: Iterable<string>, fallback: string, prefix = ""): string {
    const closest = this.closest(word, candidates);
    return closest === undefined ? fallback : `Did you mean "${prefix}${closest}"?`;
  }
}
