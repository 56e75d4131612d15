// The GraphQL in a file of any kind, whether or not the file parses.
import type { DefinitionNode } from "graphql";
import { Diagnostics } from "../../../diagnostics/collector.js";
import type { SourceText } from "../../../diagnostics/location.js";
import { INTERPOLATED, type ReadContext } from "../../../operations/file.js";
import { isGraphqlFile } from "../../../operations/graphql-file.js";
import { outlineOf, type ScriptNode } from "../../../operations/scripts/outline.js";
import { isScript, parseScript } from "../../../operations/scripts/parse.js";
import { mayContainGraphql, readScript } from "../../../operations/scripts/read.js";
import { LiteralText } from "../../../project/typescript/templates.js";
import { lastIndexUpTo } from "../../../util/collections.js";
import { CURSOR, definitionStartsIn, openBracketsIn, parseRepaired, parseUnfinished, tokensIn } from "./repair.js";

type Range = Pick<ScriptNode, "start" | "end">;

/** For a script that does not parse. A template that is not closed runs to the end of the file. */
const MARKED_TEMPLATE = /(?:\b(?:gql|graphql)\s*\(?\s*|\/\*+\s*GraphQL\s*\*\/\s*|(?=`\s*#graphql))`([^`]*)/dgi;

function quietContext(): ReadContext {
  const diagnostics = new Diagnostics();
  return { diagnostics, reportUnread: (input) => diagnostics.error("syntax", input) };
}

/** For each GraphQL literal, the ranges between its interpolations. */
function literalsIn(file: SourceText): (readonly Range[])[] {
  if (isGraphqlFile(file.path)) return [[{ start: 0, end: file.body.length }]];
  if (!isScript(file.path) || !mayContainGraphql(file)) return [];
  const programs = parseScript(file, quietContext());
  if (programs.length === 0)
    return [...file.body.matchAll(MARKED_TEMPLATE)].map(({ indices }) => {
      const [start, end] = indices?.[1] ?? [0, 0];
      return [{ start, end }];
    });
  return [...outlineOf(programs, file).literals.keys()].map(
    ({ quasis, start, end }) => quasis ?? [{ start: start + 1, end: end - 1 }],
  );
}

function textOf(file: SourceText, ranges: readonly Range[]): SourceText {
  const [first] = ranges;
  if (isGraphqlFile(file.path)) return { ...file, body: file.body.slice(0, first?.end) };
  const text = new LiteralText(file);
  for (const range of ranges) {
    if (range !== first && openBracketsIn(text.body).length > 0) text.add(` ${INTERPOLATED} `, range.start);
    text.addRange(range.start, range.end);
  }
  return text.toSource();
}

export function definitionsIn(file: SourceText): DefinitionNode[] {
  if (isScript(file.path)) {
    const context = quietContext();
    const { documents, unmarked } = readScript(file, context);
    if (!context.diagnostics.hasErrors) return [...documents, ...unmarked].flatMap(({ definitions }) => definitions);
  }
  return literalsIn(file).flatMap((ranges) => parseRepaired(textOf(file, ranges)));
}

export interface Unfinished {
  /** The definition's text, from its start to the cursor. */
  readonly before: string;
  readonly isInString: boolean;
  /** Parses the definition with `CURSOR` at the cursor, or with `CURSOR` in quotes. */
  parse(withQuotes?: boolean): DefinitionNode[];
}

/** The definition that is being typed at this offset. Undefined outside GraphQL, and in a comment. */
export function unfinishedAt(file: SourceText, offset: number): Unfinished | undefined {
  const ranges = literalsIn(file).find((all) => all.some(({ start, end }) => start <= offset && offset <= end));
  if (!ranges) return undefined;
  const upToCursor = ranges.slice(0, lastIndexUpTo(ranges, offset, ({ start }) => start) + 1);
  const text = textOf(
    file,
    upToCursor.map(({ start, end }) => ({ start, end: Math.min(end, offset) })),
  );
  const start = definitionStartsIn(text.body + CURSOR).at(-1) ?? 0;
  const before = text.body.slice(start);
  const last = tokensIn(before + CURSOR).at(-1)?.text ?? "";
  if (last[0] === "#") return undefined;
  const quote = /^"("")?/.exec(last)?.[0] ?? "";
  return {
    before,
    isInString: quote !== "",
    parse: (withQuotes) =>
      parseUnfinished(text, start, text.body.length, before + (withQuotes ? `"${CURSOR}"` : CURSOR + quote)),
  };
}
