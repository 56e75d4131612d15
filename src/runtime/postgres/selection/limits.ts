import { tooLarge } from "../database-errors.js";

/** What one root field may ask for. */
export interface Limits {
  /** How deeply relations may nest. Default: 16. */
  readonly maxDepth: number;
  /** How many relations may be selected in all. Default: 500. */
  readonly maxRelations: number;
  /** How many rows the answer could have, if every page were full. Default: 3,000,000. */
  readonly maxRows: number;
}

export const DEFAULT_LIMITS: Limits = { maxDepth: 16, maxRelations: 500, maxRows: 3_000_000 };

/** Adds up the size of a selection while it is planned, and refuses it as soon as it passes a limit. */
export class SelectionSize {
  readonly #limits: Limits;
  #relations = 0;
  #rows = 0;

  constructor(limits: Limits = DEFAULT_LIMITS) {
    this.#limits = limits;
  }

  addRelation(depth: number): void {
    const { maxDepth, maxRelations } = this.#limits;
    if (depth > maxDepth) throw tooLarge(`A query may nest at most ${maxDepth} relations.`);
    if (++this.#relations > maxRelations) throw tooLarge(`A field may select at most ${maxRelations} relations.`);
  }

  addRows(count: number): void {
    const { maxRows } = this.#limits;
    this.#rows += count;
    if (this.#rows > maxRows)
      throw tooLarge(`The answer could have more than ${maxRows} rows. Ask for smaller pages or fewer relations.`);
  }
}
