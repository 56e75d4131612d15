import { suggestionList } from "graphql/jsutils/suggestionList.js";

/** Each suggestion compares against every candidate, so a run gets a fixed number of comparisons to spend. */
const COMPARISONS_PER_RUN = 300_000;
const LONGEST_WORD = 100;

export class NameSuggester {
  #comparisonsLeft = COMPARISONS_PER_RUN;

  closest(word: string, candidates: Iterable<string>): string | undefined {
    if (this.#comparisonsLeft <= 0 || word.length > LONGEST_WORD) return undefined;
    const options = [...candidates];
    this.#comparisonsLeft -= options.length;
    return suggestionList(word, options)[0];
  }

  /** "Did you mean …?" if a candidate is close, or else the other hint. */
  hint(word: string, candidates: Iterable<string>, otherwise: string, prefix = ""): string {
    const closest = this.closest(word, candidates);
    return closest === undefined ? otherwise : `Did you mean "${prefix}${closest}"?`;
  }
}
