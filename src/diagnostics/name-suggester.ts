import { suggestionList } from "graphql/jsutils/suggestionList.js";

/** Each suggestion compares a word with every candidate, so the total is capped to keep a run with many errors fast. */
const MAX_STEPS_PER_RUN = 15_000_000;
/** What a candidate costs apart from its letters, measured in comparisons of two letters. */
const STEPS_PER_CANDIDATE = 40;
const MAX_WORD_LENGTH = 100;
/** Most typos are this close to the name, and so tight a bound rules out nearly every other name after a few letters. */
const USUAL_DISTANCE = 2;

/**
 * Suggests what graphql would. graphql measures and sorts every name within 40% of the word's length, which takes seconds
 * among thousands of similar names. So it is given only the closest ones.
 */
export class NameSuggester {
  #stepsLeft = MAX_STEPS_PER_RUN;

  closest(word: string, candidates: Iterable<string>): string | undefined {
    if (this.#stepsLeft <= 0 || word.length > MAX_WORD_LENGTH) return undefined;
    const options = [...candidates];
    const maxDistance = Math.floor(word.length * 0.4) + 1;
    const near = this.#nearest(word, options, Math.min(USUAL_DISTANCE, maxDistance));
    return suggestionList(word, near.length > 0 ? near : this.#nearest(word, options, maxDistance))[0];
  }

  /** Returns "Did you mean …?" if a candidate is close to the word, or else the fallback hint. */
  hint(word: string, candidates: Iterable<string>, fallback: string, prefix = ""): string {
    const closest = this.closest(word, candidates);
    return closest === undefined ? fallback : `Did you mean "${prefix}${closest}"?`;
  }

  /** The options at the smallest distance, if that is within `bound`. Another letter case counts as one edit. */
  #nearest(word: string, options: readonly string[], bound: number): string[] {
    const lowerCase = word.toLowerCase();
    let nearest: string[] = [];
    for (const option of options) {
      const distance = Math.max(this.#distance(lowerCase, option.toLowerCase(), bound), 1);
      if (distance < bound) [bound, nearest] = [distance, []];
      if (distance === bound) nearest.push(option);
    }
    return nearest;
  }

  /** The number of insertions, deletions, substitutions and swaps between the texts, or more than `bound`. */
  #distance(a: string, b: string, bound: number): number {
    this.#stepsLeft -= STEPS_PER_CANDIDATE;
    if (Math.abs(a.length - b.length) > bound) return Infinity;
    let start = 0;
    while (start < a.length && a[start] === b[start]) start++;
    const width = b.length - start;
    let [beforeLast, last, row] = [[], [], []] as [number[], number[], number[]];
    for (let column = 0; column <= width; column++) last[column] = column;
    for (let i = start; i < a.length; i++) {
      let smallest = i - start + 1;
      row[0] = smallest;
      for (let column = 1, j = start; column <= width; column++, j++) {
        const substituted = (last[column - 1] as number) + Number(a[i] !== b[j]);
        let cell = Math.min(substituted, (last[column] as number) + 1, (row[column - 1] as number) + 1);
        if (i > start && j > start && a[i] === b[j - 1] && a[i - 1] === b[j])
          cell = Math.min(cell, (beforeLast[column - 2] as number) + 1);
        row[column] = cell;
        smallest = Math.min(smallest, cell);
      }
      this.#stepsLeft -= width;
      if (smallest > bound) return Infinity;
      [beforeLast, last, row] = [last, row, beforeLast];
    }
    return last[width] as number;
  }
}
