// The comparisons that the config key "textFilters" adds.
import { invalidArgument } from "./arguments.js";

export interface TextSearch {
  readonly text: string;
  readonly isPrefix: boolean;
  readonly ignoresCase: boolean;
}

const MAX_SEARCH_LENGTH = 500;
const COMPARISON = /^(?:contains|(startsWith))(Insensitive)?$/;

/** Returns undefined if `name` is another kind of comparison. */
export function readTextSearch(name: string, value: unknown): TextSearch | undefined {
  const [match, startsWith, insensitive] = COMPARISON.exec(name) ?? [];
  if (!match) return undefined;
  const text = String(value);
  if (text.length > MAX_SEARCH_LENGTH)
    throw invalidArgument("filter", `The text for ${name} may have at most ${MAX_SEARCH_LENGTH} characters.`);
  return { text, isPrefix: startsWith !== undefined, ignoresCase: insensitive !== undefined };
}

function casesOf(character: string): string[] {
  const upper = character.toUpperCase();
  // Greek has two small letters for one capital.
  const cases = [character, character.toLowerCase(), upper, upper.toLowerCase(), ...(upper === "Σ" ? ["ς"] : [])];
  return [...new Set(cases)].filter((text) => [...text].length === 1);
}

/**
 * A regular expression that means the same in JavaScript and in PostgreSQL. It spells out each letter's cases, because
 * PostgreSQL's own case folding depends on the database's locale.
 */
export function toPattern({ text, isPrefix, ignoresCase }: TextSearch): string {
  const parts = [...text].map((character) => {
    const cases = ignoresCase ? casesOf(character) : [];
    return cases.length > 1 ? `(?:${cases.join("|")})` : character.replace(/[\\^$.*+?()[\]{}|]/, "\\$&");
  });
  return (isPrefix ? "^" : "") + parts.join("");
}
