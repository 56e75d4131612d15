import { dirname, isAbsolute, resolve } from "node:path";
import type { Diagnostics } from "../diagnostics/collector.js";
import type { Span } from "../diagnostics/location.js";
import { quoted } from "../diagnostics/wording.js";
import { withoutCodeExtension } from "../util/paths.js";
import { MAX_NESTING, MAX_TYPE_LENGTH } from "../util/size-limits.js";
import { findNamesInType } from "./typescript/type-syntax.js";

/** An export of a file or of a package, written `./db.ts#UserRow` or `@acme/base#Context`. */
export interface TypeReference {
  readonly kind: "file" | "package";
  /** The absolute path of the file, or the package's specifier as written. */
  readonly from: string;
  /** The exported name. A dotted name such as `Prisma.JsonValue` is a member of an exported namespace. */
  readonly name: string;
  readonly span: Span;
}

/** A piece of a type expression: text to copy, the name of a global, or an import. */
type TypePart = string | { readonly kind: "name"; readonly name: string } | TypeReference;

/** Any other type. A `global` one needs no import, as `Date` does. A `composite` one contains references. */
interface TypeExpression {
  readonly kind: "global" | "composite";
  readonly text: string;
  readonly parts: readonly TypePart[];
}

export type TypeScriptType = TypeReference | TypeExpression;

/** A type that the user wrote, in the config or in the SDL. */
export type UserType = TypeScriptType & { readonly span: Span };

const HINT =
  'Write a file or a package, then "#", then the exported name: "./db.ts#UserRow" or "@acme/base#Context". A TypeScript type works too, such as "Date" or "./db.ts#Page<string>".';

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const IDENTIFIER = new RegExp(`^${NAME}$`, "u");
const STRING_LITERAL = /"[^"\\\n]*"|'[^'\\\n]*'/g;
/** A path may have any character but `#`, as in `./app/(shop)/[id]/row.ts`. */
const PATH = String.raw`(?:\.{1,2}(?=[/\\#])|[/\\]|[A-Za-z]:[/\\])[^#]{0,1000}`;
const SPECIFIER = String.raw`(?!\.\.\.)(?:node:|bun:|npm:|#)?[\p{ID_Continue}$@~./\\+-]{1,1000}`;
/** Matches a reference, or else what has to be skipped because no reference starts inside it. */
const TOKEN = new RegExp(
  String.raw`((?:${PATH}|${SPECIFIER})#${NAME}(?:\.${NAME})*)|(["'\x60])(?:\\.|(?!\2).)*\2?|\.\.\.|[\p{ID_Continue}$]+`,
  "gu",
);

/** A relative path is resolved from the file that contains the span. */
function parseTypeReference(text: string, span: Span): TypeReference | undefined {
  const hash = text.lastIndexOf("#");
  const from = text.slice(0, hash).replaceAll("\\", "/");
  const name = text.slice(hash + 1);
  const isWellFormed = hash > 0 && name.split(".").every((part) => IDENTIFIER.test(part)) && !/\p{Cc}/u.test(from);
  if (!isWellFormed || from !== from.trim()) return undefined;
  const isFile = /^\.\.?(\/|$)/.test(from) || isAbsolute(from);
  if (!isFile) return { kind: "package", from, name, span };
  return { kind: "file", from: resolve(dirname(span.source.path), from), name, span };
}

function parseExpression(text: string, span: Span): UserType | string {
  // Each reference is masked by a name of the same length, so the parser's offsets apply to the original text.
  const references = new Map<number, TypeReference | undefined>();
  const masked = text.replace(TOKEN, (token, reference: string | undefined, _quote, offset: number) => {
    if (reference === undefined) return token;
    references.set(offset, parseTypeReference(reference, span));
    return "$".repeat(token.length);
  });
  const names = findNamesInType(masked);
  if (typeof names === "string") return names;
  const parts: TypePart[] = [];
  let done = 0;
  for (const { start, end } of names) {
    const name = text.slice(start, end);
    parts.push(text.slice(done, start), references.get(start) ?? { kind: "name", name });
    done = end;
  }
  parts.push(text.slice(done));
  const type = { kind: references.size > 0 ? "composite" : "global", text, parts, span } as const;
  const imported = referencesIn(type);
  if (imported.length < references.size) return "it has a reference where no type can be";
  return imported[0] && parts.filter(Boolean).length === 1 ? imported[0] : type;
}

function exceededLimit(text: string): string | undefined {
  if (text.length > MAX_TYPE_LENGTH) return `${MAX_TYPE_LENGTH.toLocaleString("en")} characters`;
  let depth = 0;
  for (const [token] of text.replace(STRING_LITERAL, "").matchAll(/=>|[([{<>}\])]/g)) {
    if (token !== "=>") depth += "([{<".includes(token) ? 1 : -1;
    if (depth > MAX_NESTING) return `${MAX_NESTING} levels of nesting`;
  }
  return undefined;
}

/** Returns the type, or the reason why the text is not one. */
function parseType(written: string, span: Span): UserType | string {
  const text = written.trim();
  if (/[\p{Cc}\u2028\u2029]/u.test(text)) return "it has a line break or another control character";
  if (/^[^#"'`]*\.[cm]?[jt]sx?$/.test(text)) return "it names a file, but none of the file's exports";
  const type = parseExpression(text, span);
  // A reference that stands alone can have characters that would end it in an expression, as `~/(shop)/db#Row` does.
  const isOneReference = typeof type === "string" && !/[<>|{};]|#\S*\s/.test(text) && !/^[([]/.test(text);
  return (isOneReference && parseTypeReference(text, span)) || type;
}

/** Parses a type reference or a type expression. Returns undefined if the text is neither. */
export function parseTypeScriptType(text: string, span: Span): UserType | undefined {
  const type = exceededLimit(text) ?? parseType(text, span);
  return typeof type === "string" ? undefined : type;
}

/** Like `parseTypeScriptType`, and reports why a text is refused. */
export function readUserType(
  text: string,
  span: Span,
  rule: "invalid-config" | "type-reference",
  diagnostics: Diagnostics,
): UserType | undefined {
  const limit = exceededLimit(text);
  if (limit) {
    const hint = 'Export the type from a file, and name it here: "./types.ts#Name".';
    diagnostics.error("limit", { message: `This type has more than ${limit}, which is the limit.`, at: span, hint });
    return undefined;
  }
  const type = parseType(text, span);
  if (typeof type !== "string") return type;
  const shown = quoted(text.length > 200 ? `${text.slice(0, 200)}…` : text);
  diagnostics.error(rule, { message: `${shown} is not a type reference: ${type}.`, at: span, hint: HINT });
  return undefined;
}

/** One of gqlx's own types that needs no import. Its only names are capitalized globals, as in `Date | string`. */
export function globalType(text: string): TypeScriptType {
  const parts = text
    .split(/(\b[A-Z]\w*)/)
    .map((piece, index): TypePart => (index % 2 === 1 ? { kind: "name", name: piece } : piece));
  return { kind: "global", text, parts };
}

/** The imports that the type needs. */
export function referencesIn(type: TypeScriptType): TypeReference[] {
  if (!("parts" in type)) return [type];
  return type.parts.flatMap((part) => (typeof part === "string" || part.kind === "name" ? [] : part));
}

/** The type as text, with the given spelling of each import and, optionally, of each global. */
export function printUserType(
  type: TypeScriptType,
  printReference: (reference: TypeReference) => string,
  printGlobal: (name: string) => string = String,
): string {
  if (!("parts" in type)) return printReference(type);
  const print = (part: TypePart): string =>
    typeof part === "string" ? part : part.kind === "name" ? printGlobal(part.name) : printReference(part);
  return type.parts.map(print).join("");
}

/** Equal for two spellings of one type, such as `./db.js#Row` and `../src/db.ts#Row`. */
export function typeKeyOf(type: TypeScriptType): string {
  return printUserType(type, ({ from, name }) => `${withoutCodeExtension(from)}#${name}`);
}

/** Whether the type's values are already JSON values, so that a scalar of this type needs no implementation. */
export function needsNoConversion(type: TypeScriptType): boolean {
  if (type.kind !== "global") return false;
  const parts = type.text.replace(STRING_LITERAL, "string").split("|");
  return parts.every((part) => /^(string|number|boolean|true|false|null|unknown|any|-?[\d.]+)$/.test(part.trim()));
}

/** The name of the package that a specifier such as `@acme/base/context.js` belongs to. */
export function packageNameOf(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}
