import {
  createScanner,
  getLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { SourceText, Span } from "../../diagnostics/location.js";
import type { RuleName } from "../../diagnostics/rule-names.js";
import { quoted } from "../../diagnostics/wording.js";
import { getOrCreate } from "../../util/collections.js";
import { MAX_NESTING } from "../../util/size-limits.js";

export type JsonPath = readonly PropertyKey[];

/** A parsed JSON file, with the location of each key and value. Comments and trailing commas are allowed. */
export interface JsonFile {
  readonly value: unknown;
  /** The span of the value at the path or, if that value is absent, of its nearest ancestor. */
  valueAt(path: JsonPath): Span;
  keyAt(path: JsonPath): Span;
  /** The outermost object's entries as written, repeated keys included. */
  entries(): { readonly key: string; readonly value: unknown; readonly span: Span }[];
  /** Keys that appear twice in one object. JSON would silently keep only the last. */
  repeatedKeys(): { readonly key: string; readonly first: Span; readonly repeat: Span }[];
}

const REASONS_BY_CODE: Readonly<Record<string, string>> = {
  InvalidNumberFormat: "this is not a valid number",
  PropertyNameExpected: "a key in double quotes is expected",
  ValueExpected: "a value is expected",
  ColonExpected: "a colon is expected",
  CommaExpected: "a comma is expected",
  CloseBraceExpected: "a closing } is expected",
  CloseBracketExpected: "a closing ] is expected",
  EndOfFileExpected: "the file should end here",
  UnexpectedEndOfComment: "the comment is not closed",
  UnexpectedEndOfString: "the string is not closed",
  UnexpectedEndOfNumber: "the number is not finished",
  InvalidUnicode: "\\u needs four hexadecimal digits, so write paths with /",
  InvalidCharacter: "a string cannot contain a tab or another control character",
  InvalidEscapeCharacter: "a backslash starts an escape, so write paths with /",
};

/**
 * The parser has one error code for all unexpected text. These patterns tell the causes apart by how the text starts.
 */
const UNEXPECTED_TEXT: readonly (readonly [start: RegExp, reason: string])[] = [
  [/^(```|~~~)/, "a Markdown fence does not belong in the file"],
  [/^([<|=>])\1{6}/, "this is a merge conflict marker"],
  [/^[+-]?(NaN|Infinity)\b(?!\s*:)/, "NaN and Infinity are not allowed"],
  [
    /^(undefined|none|nil|true|false|null)\s*($|[,\]}])/i,
    "the only words allowed without quotes are true, false and null, in lower case",
  ],
  [/^(\+\.?\d|-?\.\d)/, "a number must start with a digit, or with a minus and a digit"],
  [/^#/, "a comment must start with //"],
  [/^(\.\.\.|…)/, "an ellipsis is not allowed"],
  [/^=/, "a colon is expected"],
];
const BADLY_QUOTED = /^['`‘’“”„«»]/;
const BARE_WORD = /^[\p{L}_$@.*/]/u;

function describeUnexpectedText(body: string, offset: number): string {
  const [line = ""] = body.slice(offset).split("\n", 1);
  const known = UNEXPECTED_TEXT.find(([start]) => start.test(line));
  if (known) return known[1];
  if (/\d/.test(body[offset - 1] ?? "") && /^\w/.test(line)) return "a number must be written in plain decimal digits";
  const { isAtPropertyKey, path } = getLocation(body, offset);
  if (BADLY_QUOTED.test(line) || (BARE_WORD.test(line) && (isAtPropertyKey || path.length > 0)))
    return "keys and strings need straight double quotes";
  const [character = ""] = line;
  if (!/[\p{C}\p{Z}]/u.test(character)) return "this text does not belong here";
  const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  return `the invisible character U+${code} does not belong here`;
}

function describeParseError(body: string, { error, offset }: ParseError): string | undefined {
  const code = printParseErrorCode(error);
  return code === "InvalidSymbol" ? describeUnexpectedText(body, offset) : REASONS_BY_CODE[code];
}

/** The bracket that exceeds the nesting limit. The parser and the code that walks its tree would overflow the stack. */
function findTooDeep(source: SourceText): Span | undefined {
  const scanner = createScanner(source.body, true);
  const closers: string[] = [];
  for (scanner.scan(); scanner.getTokenOffset() < source.body.length; scanner.scan()) {
    const start = scanner.getTokenOffset();
    const character = source.body[start];
    if (character === "{" || character === "[") closers.push(character === "{" ? "}" : "]");
    else if (character === closers.at(-1)) closers.pop();
    if (closers.length > MAX_NESTING) return { source, start, end: start + 1 };
  }
  return undefined;
}

export function parseJsonFile(
  source: SourceText,
  rule: RuleName,
  diagnostics: Diagnostics,
  hint?: string,
): JsonFile | undefined {
  const tooDeep = findTooDeep(source);
  if (tooDeep) {
    const message = `This is nested more than ${MAX_NESTING} levels deep, which is the limit.`;
    diagnostics.error("limit", { message, at: tooDeep, hint: hint ?? "Flatten the value." });
    return undefined;
  }
  const errors: ParseError[] = [];
  const root = parseTree(source.body, errors, { allowTrailingComma: true });
  const spanOf = ({ offset, length }: Node | ParseError): Span => ({ source, start: offset, end: offset + length });
  const [error] = errors;
  if (source.body.trim() === "") {
    diagnostics.error(rule, {
      message: "The file is empty.",
      at: { file: source.name },
      hint: hint ?? "It needs a JSON object: { … }.",
    });
    return undefined;
  }
  if (error || !root) {
    // Only the first error is reported, because the later ones follow from it.
    const reason = (error && describeParseError(source.body, error)) ?? "this text cannot be parsed";
    diagnostics.error(rule, {
      message: `This is not valid JSON: ${reason}.`,
      at: error ? spanOf(error) : { file: source.name },
      hint: hint ?? `Correct the syntax of ${quoted(source.name)}.`,
    });
    return undefined;
  }

  const valuesByObject = new Map<Node, Map<PropertyKey, Node | undefined>>();
  function childOf(node: Node, key: PropertyKey): Node | undefined {
    if (node.type !== "object") return typeof key === "number" ? node.children?.[key] : undefined;
    const pairs = (): [PropertyKey, Node | undefined][] =>
      (node.children ?? []).map(({ children: [name, value] = [] }) => [name?.value, value]);
    return getOrCreate(valuesByObject, node, () => new Map(pairs())).get(key);
  }
  const nodeAt = (path: JsonPath): Node => {
    let node = root;
    for (const key of path) {
      const child = childOf(node, key);
      if (!child) break;
      node = child;
    }
    return node;
  };

  function repeatedKeysIn(node: Node): ReturnType<JsonFile["repeatedKeys"]> {
    const children = node.children ?? [];
    const seen = new Map<string, Node>();
    const keys = node.type === "object" ? children.flatMap((property) => property.children?.[0] ?? []) : [];
    const repeated = keys.flatMap((key) => {
      const first = seen.get(key.value);
      seen.set(key.value, first ?? key);
      return first ? [{ key: String(key.value), first: spanOf(first), repeat: spanOf(key) }] : [];
    });
    return [...repeated, ...children.flatMap(repeatedKeysIn)];
  }

  return {
    value: getNodeValue(root),
    valueAt: (path) => spanOf(nodeAt(path)),
    keyAt(path) {
      const node = nodeAt(path);
      return spanOf((node.parent?.type === "property" && node.parent.children?.[0]) || node);
    },
    entries: () =>
      (root.type === "object" ? (root.children ?? []) : []).map((property) => {
        const [key, value] = property.children ?? [];
        return { key: String(key?.value), value: value && getNodeValue(value), span: spanOf(property) };
      }),
    repeatedKeys: () => repeatedKeysIn(root),
  };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
