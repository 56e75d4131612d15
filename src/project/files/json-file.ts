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

/** JSON with comments and trailing commas, which remembers where each part stands. */
export interface JsonFile {
  readonly value: unknown;
  /** The value at the path or, if it is absent, the nearest one around it. */
  valueAt(path: JsonPath): Span;
  keyAt(path: JsonPath): Span;
  /** The outermost object's entries as written, repeated keys included. */
  entries(): { readonly key: string; readonly value: unknown; readonly span: Span }[];
  /** Keys that stand twice in one object, where JSON keeps only the last. */
  repeatedKeys(): { readonly key: string; readonly first: Span; readonly again: Span }[];
}

const SYNTAX_FAULTS: Readonly<Record<string, string>> = {
  InvalidNumberFormat: "this is no number",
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
  InvalidCharacter: "a string cannot hold a tab or another control character",
  InvalidEscapeCharacter: "a backslash starts an escape, so write paths with /",
};

/** The parser has one code for all text that it cannot read. These tell the causes apart by how that text starts. */
const STRAY_TEXT: readonly (readonly [start: RegExp, fault: string])[] = [
  [/^(```|~~~)/, "a Markdown fence does not belong in the file"],
  [/^([<|=>])\1{6}/, "this is a marker of a merge conflict"],
  [/^[+-]?(NaN|Infinity)\b(?!\s*:)/, "NaN and Infinity are not among its numbers"],
  [
    /^(undefined|none|nil|true|false|null)\s*($|[,\]}])/i,
    "its only bare words are true, false and null, in lower case",
  ],
  [/^(\+\.?\d|-?\.\d)/, "a number starts with a digit, or with a minus and a digit"],
  [/^#/, "a comment starts with //"],
  [/^(\.\.\.|…)/, "an ellipsis cannot stand for entries"],
  [/^=/, "a colon is expected"],
];
const BADLY_QUOTED = /^['`‘’“”„«»]/;
const BARE_WORD = /^[\p{L}_$@.*/]/u;

function describeStrayText(body: string, offset: number): string {
  const [line = ""] = body.slice(offset).split("\n", 1);
  const known = STRAY_TEXT.find(([start]) => start.test(line));
  if (known) return known[1];
  if (/\d/.test(body[offset - 1] ?? "") && /^\w/.test(line)) return "a number is written in plain decimal digits";
  const { isAtPropertyKey, path } = getLocation(body, offset);
  if (BADLY_QUOTED.test(line) || (BARE_WORD.test(line) && (isAtPropertyKey || path.length > 0)))
    return "keys and strings need straight double quotes";
  const [character = ""] = line;
  if (!/[\p{C}\p{Z}]/u.test(character)) return "this text does not belong here";
  const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  return `the invisible character U+${code} does not belong here`;
}

function describeFault(body: string, { error, offset }: ParseError): string | undefined {
  const code = printParseErrorCode(error);
  return code === "InvalidSymbol" ? describeStrayText(body, offset) : SYNTAX_FAULTS[code];
}

/** The bracket that passes the limit. The parser and all that walk its tree are recursive. */
function findTooDeep(source: SourceText): Span | undefined {
  const scanner = createScanner(source.body, true);
  const closers: string[] = [];
  for (scanner.scan(); scanner.getTokenOffset() < source.body.length; scanner.scan()) {
    const start = scanner.getTokenOffset();
    const sign = source.body[start];
    if (sign === "{" || sign === "[") closers.push(sign === "{" ? "}" : "]");
    else if (sign === closers.at(-1)) closers.pop();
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
    // Only the first: the parser's later complaints follow from it.
    const fault = (error && describeFault(source.body, error)) ?? "this text is broken";
    diagnostics.error(rule, {
      message: `This is not valid JSON: ${fault}.`,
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
    return getOrCreate(valuesByObject, node, () => new Map(pairs().reverse())).get(key);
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
      return first ? [{ key: String(key.value), first: spanOf(first), again: spanOf(key) }] : [];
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
