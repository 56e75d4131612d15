// Converts database names to GraphQL names.
import pluralize from "pluralize";
import { postgresScalar } from "../../../compose/scalars/postgres-scalars.js";
import { RESERVED_WORDS } from "../../../emit/typescript/syntax.js";
import { convertCase } from "../../../util/letter-case.js";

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

/** `APIKey` is `apiKey`. */
export function lowerFirst(name: string): string {
  return name.replace(/^[A-Z]+?(?=[A-Z][a-z]|[^A-Z]|$)/, (start) => start.toLowerCase());
}

/** Inflects only the last word, because pluralize does not recognize an irregular word inside a longer name. */
function inflect(name: string, change: (word: string) => string): string {
  return name.replace(/(?<![A-Z])[A-Z]?[a-z]{2,}$|[A-Z][a-z]{2,}$/, (word) => change(word) || word);
}

const anyOf = (words: string): string => words.trim().split(/\s+/).join("|");

/** Singular words that pluralize takes for plurals. */
const ALREADY_SINGULAR = new RegExp(
  `^(${anyOf(`\\w*data media dice dns sms mms gps cms kms lms ims tls cors aws gcs ios macos os pos tos sos saas paas
    iaas https nfs rds sqs sns eks ecs gis ats axis basis bias canvas lens specimen abdomen regimen ramen omen`)})$`,
  "i",
);

/** Plurals for which pluralize removes too much or too little. The first group is the singular. */
const MISREAD_PLURALS = [
  `^(\\w*(?:${anyOf(`cookie calorie brownie selfie smoothie rookie hoodie freebie newbie veggie prairie sortie bookie
    foodie techie junkie birdie beanie goodie roomie cache niche tranche quiche avalanche headache toothache moustache
    mustache cliche psyche creche fiche excuse fuse`)})|ache|indie|trie|sku|[cgt]pu|pdu|mtu|iou|uri|guru|haiku)s$`,
  `^(${anyOf("lens canvas bias syllabus thesaurus prospectus apparatus")})es$`,
].map((pattern) => new RegExp(pattern, "i"));

export function singular(name: string): string {
  return inflect(name, (word) => {
    if (ALREADY_SINGULAR.test(word)) return word;
    return MISREAD_PLURALS.map((pattern) => pattern.exec(word)?.[1]).find(Boolean) ?? pluralize.singular(word);
  });
}

export function plural(name: string): string {
  if (/[A-Z]{2}$/.test(name)) return `${name}s`;
  return inflect(name, (word) => {
    const regular = [`${word}s`, `${word}es`].find((form) => MISREAD_PLURALS.some((pattern) => pattern.test(form)));
    return regular ?? pluralize.plural(word);
  });
}

const RESERVED_TYPE_NAMES = /^(Query|Mutation|Subscription|PageInfo|String|Int|Float|Boolean|ID)$/;
const SHARED_COMPARISONS = /^(String|Int|Float|Boolean|ID|Pg\w+)Comparison$/;

/**
 * Adds the suffix to a reserved name, so that a table such as `subscriptions` does not become a root type, and
 * `objects` does not shadow a TypeScript name.
 */
export function unreservedTypeName(name: string, suffix: string): string {
  const isReserved = RESERVED_TYPE_NAMES.test(name) || SHARED_COMPARISONS.test(name) || RESERVED_WORDS.has(name);
  return isReserved || postgresScalar(name) ? name + suffix : name;
}

/**
 * Maps GraphQL value names to database labels. A label has no comment to rename it with, so a clash gets a number. A
 * label that is in `existing` keeps its name.
 */
export function enumValues(
  labels: readonly string[],
  existing: Readonly<Record<string, string>> = {},
): Record<string, string> {
  const names = new Map(
    Object.entries(existing).flatMap(([name, label]) => (labels.includes(label) ? [[label, name]] : [])),
  );
  const taken = new Set(names.values());
  const isOwnName = (label: string): boolean => constantCase(label) === label;
  for (const label of [...labels.filter(isOwnName), ...labels]) {
    if (names.has(label)) continue;
    const wanted = constantCase(label);
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted}_${number}`;
    taken.add(name);
    names.set(label, name);
  }
  return Object.fromEntries(labels.map((label) => [names.get(label), label]));
}
