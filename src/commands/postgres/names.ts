// From the database's names to GraphQL's.
import pluralize from "pluralize";
import { postgresScalar } from "../../compose/scalars/postgres-scalars.js";
import { RESERVED_WORDS } from "../../emit/typescript/syntax.js";
import { inCase } from "../../util/letter-case.js";

export function isGraphqlName(text: string): boolean {
  return /^(?!__)[A-Za-z_]\w*$/.test(text);
}

function codePointWord(character: string): string {
  return `_u${character.codePointAt(0)?.toString(16)}_`;
}

/** The name in ASCII snake case. Accents fall away, and a letter of another script becomes its code point. */
function snakeCase(name: string): string {
  const plain = name
    .normalize("NFKD")
    .replace(/(?<=[A-Za-z])\p{M}+/gu, "")
    .normalize("NFC")
    .replaceAll("ß", "ss")
    .replace(/(?![\0-\x7F])[\p{L}\p{M}\p{N}]/gu, codePointWord);
  const spelled = /[A-Za-z\d]/.test(plain) ? plain : [...name].map(codePointWord).join("") || "empty";
  return inCase("SNAKE_CASE", spelled.replace(/[^A-Za-z\d]+/g, "_").replace(/^_/, ""));
}

function spell(letterCase: string, name: string): string {
  const spelled = inCase(letterCase, snakeCase(name));
  return /^\d/.test(spelled) ? `_${spelled}` : spelled;
}

export const pascalCase = (name: string): string => spell("PASCAL_CASE", name);
export const camelCase = (name: string): string => spell("CAMEL_CASE", name);
const constantCase = (name: string): string => spell("SCREAMING_SNAKE_CASE", name);

export const upperFirst = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** `APIKey` is `apiKey`. */
export function lowerFirst(name: string): string {
  return name.replace(/^[A-Z]+?(?=[A-Z][a-z]|[^A-Z]|$)/, (start) => start.toLowerCase());
}

/** Inflects the last word alone, as the library knows irregular words only by themselves. */
function inflect(name: string, change: (word: string) => string): string {
  return name.replace(/(?<![A-Z])[A-Z]?[a-z]{2,}$|[A-Z][a-z]{2,}$/, (word) => change(word) || word);
}

export function singular(name: string): string {
  return inflect(name, (word) => (/^data$|^media$/i.test(word) ? word : pluralize.singular(word)));
}

export function plural(name: string): string {
  return /[A-Z]{2}$/.test(name) ? `${name}s` : inflect(name, (word) => pluralize.plural(word));
}

const TAKEN_TYPES = /^(Query|Mutation|Subscription|PageInfo|String|Int|Float|Boolean|ID)$/;

/** A table such as `subscriptions` must not become a root type, nor `objects` a name that TypeScript keeps. */
export function freeTypeName(name: string, suffix: string): string {
  return TAKEN_TYPES.test(name) || RESERVED_WORDS.has(name) || postgresScalar(name) ? name + suffix : name;
}

/** An enum's labels by their values' names. Labels have no comments to rename them by, so a clash gets a number. */
export function enumValues(labels: readonly string[]): Record<string, string> {
  const taken = new Set(labels.filter((label) => constantCase(label) === label));
  return Object.fromEntries(
    labels.map((label) => {
      const wanted = constantCase(label);
      let name = wanted;
      for (let number = 2; wanted !== label && taken.has(name); number++) name = `${wanted}_${number}`;
      taken.add(name);
      return [name, label];
    }),
  );
}
