// Most members are a description, a name and a type, spaced as any formatter does it. One search reads such a member
// in a fraction of the time that its tokens take. Whatever these patterns miss is parsed token by token.
import type { SourceText, Span } from "../../diagnostics/location.js";
import type { TypeRef } from "../../model/schema.js";
import { ONE_LINE_BLOCK, PLAIN_STRING } from "./lexer.js";

/** What a member starts with. */
export interface Head {
  readonly description: string | undefined;
  readonly name: string;
  readonly span: Span;
}

export interface PlainMember extends Head {
  readonly end: number;
}

export interface PlainTyped extends PlainMember {
  readonly type: TypeRef;
}

const GAP = String.raw`[ \t\n,]*`;
const NAME = String.raw`([A-Za-z_]\w*)\b`;
const DESCRIPTION = `${GAP}(?:(?:${ONE_LINE_BLOCK.source}|${PLAIN_STRING.source})${GAP})?`;
/** The next member or the end of the list follows, so no default or directive does. */
const NOTHING_MORE = `(?=${GAP}[A-Za-z_"})])`;

const TYPED = new RegExp(String.raw`${DESCRIPTION}${NAME}: (?:${NAME}(!?)|\[${NAME}(!?\]!?))${NOTHING_MORE}`, "y");
const ENUM_VALUE = new RegExp(String.raw`${DESCRIPTION}(?!(?:true|false|null)\b)${NAME}${NOTHING_MORE}`, "y");

/** By the signs after the type's name. */
const NON_NULL: ReadonlyMap<string, readonly boolean[]> = new Map([
  ["", [false]],
  ["!", [true]],
  ["]", [false, false]],
  ["!]", [false, true]],
  ["]!", [true, false]],
  ["!]!", [true, true]],
]);

/** A field without arguments, an argument or an input field, whose type has at most one list. */
export function plainTypedAt(source: SourceText, offset: number): PlainTyped | undefined {
  TYPED.lastIndex = offset;
  const found = TYPED.exec(source.body);
  if (!found) return undefined;
  const isList = found[4] === undefined;
  const name = found[3] as string;
  const typeName = found[isList ? 6 : 4] as string;
  const signs = found[isList ? 7 : 5] as string;
  const end = TYPED.lastIndex;
  const typeStart = end - signs.length - typeName.length;
  const nameEnd = typeStart - (isList ? ": [" : ": ").length;
  // Apart, because V8 makes a nested literal by a slow path.
  const span = { source, start: nameEnd - name.length, end: nameEnd };
  const typeSpan = { source, start: typeStart, end: end - signs.length };
  const type = { name: typeName, span: typeSpan, nonNull: NON_NULL.get(signs) as boolean[] };
  return { description: found[1] ?? found[2], name, span, type, end };
}

export function plainEnumValueAt(source: SourceText, offset: number): PlainMember | undefined {
  ENUM_VALUE.lastIndex = offset;
  const found = ENUM_VALUE.exec(source.body);
  if (!found) return undefined;
  const name = found[3] as string;
  const end = ENUM_VALUE.lastIndex;
  const span = { source, start: end - name.length, end };
  return { description: found[1] ?? found[2], name, span, end };
}
