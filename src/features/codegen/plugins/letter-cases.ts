// The functions of change-case that Codegen's `namingConvention` can name. They only ever get ASCII names, and they
// differ from util/letter-case.ts in how they treat digits and plural acronyms.
import { upperFirst } from "../../../util/letter-case.js";

export type LetterCase = (text: string) => string;

const WORD_BOUNDARY = /[^A-Za-z\d]+|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/;
/** Most type names match this, so it is the fast path. */
const PLAIN_PASCAL_CASE = /^(?:[A-Z][a-z]+\d*)+$/;

function wordsOf(text: string): string[] {
  return text.split(WORD_BOUNDARY).filter(Boolean);
}

/** A later word that starts with a digit keeps an underscore, because no capital letter can mark its start. */
function pascalWord(word: string, index: number): string {
  return (index > 0 && /^\d/.test(word) ? "_" : "") + upperFirst(word.toLowerCase());
}

export function pascalCase(text: string): string {
  return PLAIN_PASCAL_CASE.test(text) ? text : wordsOf(text).map(pascalWord).join("");
}

function camelCase(text: string): string {
  return wordsOf(text)
    .map((word, index) => (index === 0 ? word.toLowerCase() : pascalWord(word, index)))
    .join("");
}

const LETTER_CASES: ReadonlyMap<string, LetterCase> = new Map<string, LetterCase>([
  ["pascalCase", pascalCase],
  ["camelCase", camelCase],
  ["constantCase", (text) => wordsOf(text).join("_").toUpperCase()],
  ["snakeCase", (text) => wordsOf(text).join("_").toLowerCase()],
  ["upperCase", (text) => text.toUpperCase()],
  ["lowerCase", (text) => text.toLowerCase()],
  ["upperCaseFirst", upperFirst],
  ["lowerCaseFirst", (text) => text.charAt(0).toLowerCase() + text.slice(1)],
]);

export const LETTER_CASE_NAMES: readonly string[] = [...LETTER_CASES.keys()];

/** Looks up `change-case-all#camelCase`, or the same function in change-case or in its own package, `camel-case`. */
export function findLetterCase(reference: string): LetterCase | undefined {
  const [source, name = ""] = reference.split("#");
  const ownPackage = wordsOf(name).join("-").toLowerCase();
  return source === "change-case-all" || source === "change-case" || source === ownPackage
    ? LETTER_CASES.get(name)
    : undefined;
}
