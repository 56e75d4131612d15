// A fast path for "plain" members: those with only a description, a name and a type, spaced as any formatter does it.
// One regular expression reads such a member in a fraction of the time that its tokens take. Any other member is parsed
// token by token.
import type { SourceText, Span } from "../../diagnostics/location.js";
import type { TypeRef } from "../../model/schema.js";
import { ONE_LINE_BLOCK, PLAIN_STRING } from "./lexer.js";

/** What a member starts with. */
export interface MemberHead {
  readonly description: string | undefined;
  readonly name: string;
  readonly span: Span;
}

export interface PlainMember extends MemberHead {
  readonly end: number;
}

export interface PlainTypedMember extends PlainMember {
  readonly type: TypeRef;
}

const GAP = String.raw`[ \t\n,]*`;
const NAME = String.raw`([A-Za-z_]\w*)\b`;
const DESCRIPTION = `${GAP}(?:(?:${ONE_LINE_BLOCK.source}|${PLAIN_STRING.source})${GAP})?`;
/** Requires the next member or the end of the list to follow, which rules out a default value or a directive. */
const MEMBER_END = `(?=${GAP}[A-Za-z_"})])`;

const TYPED = new RegExp(String.raw`${DESCRIPTION}${NAME}: (?:${NAME}(!?)|\[${NAME}(!?\]!?))${MEMBER_END}`, "y");
const ENUM_VALUE = new RegExp(String.raw`${DESCRIPTION}(?!(?:true|false|null)\b)${NAME}${MEMBER_END}`, "y");

/** The value of `TypeRef.nonNull` for each suffix that can follow the type's name. */
const NON_NULL: ReadonlyMap<string, readonly boolean[]> = new Map([
  ["", [false]],
  ["!", [true]],
  ["]", [false, false]],
  ["!]", [false, true]],
  ["]!", [true, false]],
  ["!]!", [true, true]],
]);

/** A field without arguments, an argument or an input field, whose type has at most one list. */
export function plainTypedMemberAt(source: SourceText, offset: number): PlainTypedMember | undefined {
  TYPED.lastIndex = offset;
  const match = TYPED.exec(source.body);
  if (!match) return undefined;
  const isList = match[4] === undefined;
  const name = match[3] as string;
  const typeName = match[isList ? 6 : 4] as string;
  const suffix = match[isList ? 7 : 5] as string;
  const end = TYPED.lastIndex;
  const typeStart = end - suffix.length - typeName.length;
  const nameEnd = typeStart - (isList ? ": [" : ": ").length;
  // These are separate statements because V8 creates a nested object literal on a slow path.
  const span = { source, start: nameEnd - name.length, end: nameEnd };
  const typeSpan = { source, start: typeStart, end: end - suffix.length };
  const type = { name: typeName, span: typeSpan, nonNull: NON_NULL.get(suffix) as boolean[] };
  return { description: match[1] ?? match[2], name, span, type, end };
}

export function plainEnumValueAt(source: SourceText, offset: number): PlainMember | undefined {
  ENUM_VALUE.lastIndex = offset;
  const match = ENUM_VALUE.exec(source.body);
  if (!match) return undefined;
  const name = match[3] as string;
  const end = ENUM_VALUE.lastIndex;
  const span = { source, start: end - name.length, end };
  return { description: match[1] ?? match[2], name, span, end };
}
