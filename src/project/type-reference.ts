import { dirname, isAbsolute, resolve } from "node:path";
import type { Span } from "../diagnostics/location.js";
import { parsesAsType } from "./typescript/parse.js";

/** An export of a file or of a package, written `./db.ts#UserRow` or `@acme/base#Context`. */
export interface TypeReference {
  readonly kind: "file" | "package";
  /** The absolute path of the file, or the package's specifier as written. */
  readonly from: string;
  /** The exported name. A dotted name such as `Prisma.JsonValue` is a member of an exported namespace. */
  readonly name: string;
  readonly span: Span;
}

/** A type that needs no import, such as `Date` or `Record<string, unknown>`. */
interface GlobalType {
  readonly kind: "global";
  readonly text: string;
}

export type TypeScriptType = TypeReference | GlobalType;

export const TYPE_REFERENCE_HINT =
  'Write a file or a package, then "#", then the exported name: "./db.ts#UserRow" or "@acme/base#Context".';

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const STRING_LITERAL = /"[^"\\\n]*"|'[^'\\\n]*'/g;
/**
 * Matches the common types, so that most projects never load a parser. `[A-Z]\w*` is safe, because every reserved word
 * starts with a lower-case letter.
 */
const COMMON_TYPE =
  /^(?:(?:string|number|boolean|bigint|null|unknown|any|object|Record<string, ?(?:unknown|any)>|[A-Z]\w*)(?:\[\])?(?: ?\| ?(?!$)|$)){1,20}$/;

/** A relative path is resolved from the file that contains the span. */
export function parseTypeReference(text: string, span: Span): TypeReference | undefined {
  const hash = text.lastIndexOf("#");
  const from = text.slice(0, hash).replaceAll("\\", "/");
  const name = text.slice(hash + 1);
  const isWellFormed = hash > 0 && name.split(".").every((part) => IDENTIFIER.test(part)) && !/\p{Cc}/u.test(from);
  if (!isWellFormed || from !== from.trim()) return undefined;
  const isFile = /^\.\.?(\/|$)/.test(from) || isAbsolute(from);
  if (!isFile) return { kind: "package", from, name, span };
  return { kind: "file", from: resolve(dirname(span.source.path), from), name, span };
}

/** Whether the text is exactly one type, so that it cannot break the generated file or inject code into it. */
function isTypeExpression(text: string): boolean {
  const bare = text.replace(STRING_LITERAL, "_");
  if (!/^[\p{ID_Continue}$ .,:;?|&<>()[\]{}-]+$/u.test(bare) || /^[ .-]*$|^\.|\bimport\b/.test(bare)) return false;
  const open: string[] = [];
  for (const character of bare) {
    const closer = ")]}>"["([{<".indexOf(character)];
    if (closer) open.push(closer);
    else if (")]}>".includes(character) && open.pop() !== character) return false;
    else if (";,:".includes(character) && open.length === 0) return false;
  }
  return open.length === 0 && (COMMON_TYPE.test(bare) || parsesAsType(text));
}

export function parseTypeScriptType(text: string, span: Span): TypeScriptType | undefined {
  return isTypeExpression(text) ? { kind: "global", text: text.trim() } : parseTypeReference(text, span);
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
