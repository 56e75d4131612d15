// Parses the code in a script, or in a Vue, Svelte or Astro component.
import type { ParserPlugin } from "@babel/parser";
import type { SourceText } from "../../diagnostics/location.js";
import { babel } from "../../project/typescript/babel.js";
import type { ReadContext } from "../file.js";

type Range = readonly [start: number, end: number];

const COMPONENT = /\.(vue|svelte|astro)$/i;
/** Formats that mix code with other text in ways that gqlx does not parse. */
const UNSUPPORTED = /\.(mdx|html?|g[jt]s|marko)$/i;
const SCRIPT_ELEMENT = /<!--[\s\S]*?-->|<script(\s(?:"[^"]*"|'[^']*'|[^"'>])*)?(?<!\/)>([\s\S]*?)<\/script\s*>/dgi;
const FRONTMATTER = /^\s*---([\s\S]*?)^---/dm;
const GRAPHQL_IN_MARKUP =
  /<!--[\s\S]*?-->|(\b(?:gql|graphql)(?:`|\(\s*[`"'])|\/\*\s*GraphQL\s*\*\/|<(?:graphql|gql|page-query|static-query)[\s>])/g;

const COMMON_PLUGINS: ParserPlugin[] = ["decorators-legacy", "decoratorAutoAccessors", "explicitResourceManagement"];
/** The extension does not tell the dialect: a component can hold any, and Relay's users write Flow in `.js` files. */
const DIALECTS: ParserPlugin[][] = [["typescript", "jsx"], ["typescript"], ["flow", "jsx"]];

export function isScript(path: string): boolean {
  return /(?<!\.d)\.[cm]?[jt]sx?$/i.test(path) || COMPONENT.test(path) || UNSUPPORTED.test(path);
}

function codeRangesOf({ path, body }: SourceText): Range[] {
  if (UNSUPPORTED.test(path)) return [];
  if (!COMPONENT.test(path)) return [[0, body.length]];
  const frontmatter = /\.astro$/i.test(path) ? FRONTMATTER.exec(body)?.indices?.[1] : undefined;
  const scripts = [...body.matchAll(SCRIPT_ELEMENT)].flatMap(({ 1: attributes = "", indices, index }) => {
    const isData = /\btype=["']?[\w/+]*(json|importmap|template)/.test(attributes);
    return indices?.[2] && !isData && index >= (frontmatter?.[1] ?? 0) ? [indices[2]] : [];
  });
  return frontmatter ? [frontmatter, ...scripts] : scripts;
}

function reportMarkup(source: SourceText, code: readonly Range[], context: ReadContext): void {
  for (const { 1: marker, index: start } of source.body.matchAll(GRAPHQL_IN_MARKUP)) {
    if (!marker || code.some(([from, to]) => start >= from && start < to)) continue;
    context.reportUnread({
      message: "This GraphQL is not checked, because gqlx does not read operations from markup.",
      at: { source, start, end: start + marker.length },
      hint: `Move it to ${COMPONENT.test(source.path) ? "the component's <script>" : "a script"} or to a .graphql file.`,
    });
  }
}

function parseRange(source: SourceText, [start, end]: Range, context: ReadContext): object | undefined {
  // The padding keeps the nodes' offsets equal to those in the file.
  const code = " ".repeat(start) + source.body.slice(start, end);
  let furthest = { offset: -1, reason: "" };
  for (const dialect of /\.[cm]?ts$/i.test(source.path) ? DIALECTS.slice(1, 2) : DIALECTS) {
    try {
      const plugins = [...dialect, ...COMMON_PLUGINS];
      return babel().parse(code, { sourceType: "module", errorRecovery: true, attachComment: false, plugins }).program;
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
      const offset = "pos" in error && typeof error.pos === "number" ? error.pos : start;
      const reason = error.name === "RangeError" ? "it is nested too deeply" : error.message;
      if (offset > furthest.offset) furthest = { offset, reason: reason.replace(/\.? \(\d+:\d+\)$/, "") };
    }
  }
  (context.reportUnparsed ?? context.reportUnread)({
    message: `The operations in this script are not checked, because it cannot be parsed: ${furthest.reason}.`,
    at: { source, start: furthest.offset, end: furthest.offset + 1 },
    hint: "Correct its syntax, or exclude it with a glob that starts with `!`.",
  });
  return undefined;
}

/** Returns the syntax tree of each piece of code in the file, and reports what it cannot read. */
export function parseScript(source: SourceText, context: ReadContext): object[] {
  const ranges = codeRangesOf(source);
  reportMarkup(source, ranges, context);
  return ranges.flatMap((range) => parseRange(source, range, context) ?? []);
}
