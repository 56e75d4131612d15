// Prints TypeScript syntax. Text from users is escaped, so it can never become code.
import { deprecationOf } from "../../model/elements.js";
import type { Element, Field, InputValue, ResolverNeed } from "../../model/schema.js";

/** Words that cannot name a top-level type or constant, or that mean something else in a type position. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  `abstract any arguments as asserts await bigint boolean break case catch class const continue debugger default delete
  do else enum eval export exports extends false finally for function globalThis if implements import in infer
  instanceof interface intrinsic keyof let module never new null number Object object package private protected public
  readonly require return static string super switch symbol this throw true try type typeof undefined unique unknown
  var void while with yield`.split(/\s+/),
);

export function stringLiteral(text: string): string {
  return JSON.stringify(text);
}

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

export function propertyKey(name: string): string {
  return IDENTIFIER.test(name) ? name : stringLiteral(name);
}

/** The property key for a field or an argument. A GraphQL name never needs quotes. */
export function keyOf({ name, property }: Field | InputValue): string {
  return property === name ? name : propertyKey(property);
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: a Unicode class is several times slower
const NEEDS_ESCAPING = /[*@\0-\x09\x0B-\x1F\x7F-\x9F\u2028\u2029]/;

/** Matches a single ASCII line that needs no escaping or trimming. Most descriptions do, so this is the fast path. */
const PLAIN_LINE = /^[!-)+-?A-~][ -)+-?A-~]*$(?<! )/;

function asCommentText(text: string): string {
  if (!NEEDS_ESCAPING.test(text)) return text.trim();
  return (
    text
      .replace(/\r\n?|[\u2028\u2029]/g, "\n")
      .replace(/[^\P{Cc}\n\t]/gu, " ")
      .replaceAll("*/", "*\\/")
      // `stripInternal` finds this tag even after a backslash. Editors show the HTML entity as @.
      .replaceAll("@internal", "&#64;internal")
      .replace(/(?<![\w`\\])@(?=\w)/g, "\\@")
      .trim()
  );
}

/** A JSDoc comment that ends with a line break, or an empty string if there is no text. */
export function jsDoc(description: string | undefined, deprecation: string | undefined, indent: string): string {
  let text = description ? asCommentText(description) : "";
  if (deprecation !== undefined) text += `${text && "\n"}@deprecated ${asCommentText(deprecation)}`.trimEnd();
  if (text === "") return "";
  if (!text.includes("\n")) return `${indent}/** ${text} */\n`;
  const lines = text.split("\n").map((line) => `${`${indent} * ${line}`.trimEnd()}\n`);
  return `${indent}/**\n${lines.join("")}${indent} */\n`;
}

export function docOf(element: Element, indent = ""): string {
  const { description, directives } = element;
  if (directives.length === 0 && description !== undefined && PLAIN_LINE.test(description))
    return `${indent}/** ${description} */\n`;
  return jsDoc(description, deprecationOf(element), indent);
}

const LINE_WIDTH = 100;

/** A union type, to put after `=` or `:`. It stays on that line if it is short, or else has one member per line. */
export function union(members: readonly string[], indent = ""): string {
  const line = members.join(" | ") || "never";
  if (members.length < 2 || (line.length <= LINE_WIDTH - 20 && !line.includes("\n"))) return ` ${line}`;
  return members.map((member) => `\n${indent}  | ${member}`).join("");
}

/** Items between brackets: on one line if they fit, or else one per line. */
export function bracketed(open: "{" | "[", items: readonly string[], indent: string): string {
  const close = open === "{" ? "}" : "]";
  const space = open === "{" && items.length > 0 ? " " : "";
  const line = open + space + items.join(", ") + space + close;
  if (line.length <= LINE_WIDTH - 30 && !line.includes("\n")) return line;
  return `${open}\n${indent}  ${items.join(`,\n${indent}  `)},\n${indent}${close}`;
}

/** Plain data as a TypeScript expression. An entry that is `undefined` is left out. */
export function dataLiteral(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (Array.isArray(value))
    return bracketed(
      "[",
      value.map((item) => dataLiteral(item, inner)),
      indent,
    );
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return bracketed(
    "{",
    entries.map(([key, item]) => `${propertyKey(key)}: ${dataLiteral(item, inner)}`),
    indent,
  );
}

/** If a map leaves out `constructor` or `toString`, TypeScript checks the one inherited from `Object` instead. */
const OBJECT_PROTOTYPE_KEYS = new Set(
  Object.getOwnPropertyNames(Object.prototype).filter((name) => !name.startsWith("__")),
);

/**
 * One property in a resolver map's type, for a module, a type or a field. `key` must already be quoted if necessary.
 */
export function mapEntry(key: string, type: string, need: ResolverNeed): string {
  if (need === "required" || need === "unless-model") return `${key}: ${type}`;
  return OBJECT_PROTOTYPE_KEYS.has(key) ? `${key}?: ${type} | Object["${key}"]` : `${key}?: ${type}`;
}
