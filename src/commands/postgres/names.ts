// Converts database names to GraphQL names.
import pluralize from "pluralize";
import { postgresScalar } from "../../compose/scalars/postgres-scalars.js";
import { RESERVED_WORDS } from "../../emit/typescript/syntax.js";
import { convertCase } from "../../util/letter-case.js";

export function isGraphqlName(text: string): boolean {
  return /^(?!__)[A-Za-z_]\w*$/.test(text);
}

function codePointWord(character: string): string {
  return `_u${character.codePointAt(0)?.toString(16)}_`;
}

/** Converts to ASCII snake case. Accents are dropped, and a non-Latin letter is replaced by its code point. */
function snakeCase(name: string): string {
  const plain = name
    .normalize("NFKD")
    .replace(/(?<=[A-Za-z])\p{M}+/gu, "")
    .normalize("NFC")
    .replaceAll("ß", "ss")
    .replace(/(?![\0-\x7F])[\p{L}\p{M}\p{N}]/gu, codePointWord);
  const spelled = /[A-Za-z\d]/.test(plain) ? plain : [...name].map(codePointWord).join("") || "empty";
  return convertCase("SNAKE_CASE", spelled.replace(/[^A-Za-z\d]+/g, "_").replace(/^_/, ""));
}

function toGraphqlName(letterCase: string, name: string): string {
  const spelled = convertCase(letterCase, snakeCase(name));
  return /^\d/.test(spelled) ? `_${spelled}` : spelled;
}

export const pascalCase = (name: string): string => toGraphqlName("PASCAL_CASE", name);
export const camelCase = (name: string): string => toGraphqlName("CAMEL_CASE", name);
const constantCase = (name: string): string => toGraphqlName("SCREAMING_SNAKE_CASE", name);

export const upperFirst = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** `APIKey` is `apiKey`. */
export function lowerFirst(name: string): string {
  return name.replace(/^[A-Z]+?(?=[A-Z][a-z]|[^A-Z]|$)/, (start) => start.toLowerCase());
}

/** Inflects only the last word, because pluralize does not recognize an irregular word inside a longer name. */
function inflect(name: string, change: (word: string) => string): string {
  return name.replace(/(?<![A-Z])[A-Z]?[a-z]{2,}$|[A-Z][a-z]{2,}$/, (word) => change(word) || word);
}

export function singular(name: string): string {
  return inflect(name, (word) => (/^data$|^media$/i.test(word) ? word : pluralize.singular(word)));
}

export function plural(name: string): string {
  return /[A-Z]{2}$/.test(name) ? `${name}s` : inflect(name, (word) => pluralize.plural(word));
}

const RESERVED_TYPE_NAMES = /^(Query|Mutation|Subscription|PageInfo|String|Int|Float|Boolean|ID)$/;

/**
 * Adds the suffix to a reserved name, so that a table such as `subscriptions` does not become a root type, and
 * `objects` does not shadow a TypeScript name.
 */
export function unreservedTypeName(name: string, suffix: string): string {
  return RESERVED_TYPE_NAMES.test(name) || RESERVED_WORDS.has(name) || postgresScalar(name) ? name + suffix : name;
}

/** Maps GraphQL value names to database labels. A label has no comment to rename it with, so a clash gets a number. */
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
