import type { Diagnostics } from "../../diagnostics/collector.js";
import type { SourceText } from "../../diagnostics/location.js";
import { lastIndexUpTo } from "../../util/collections.js";
import { parseCodeFile } from "./parse.js";

/** The parts of Babel's nodes that are needed to find template literals. */
interface Node {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly name?: string;
  readonly property?: Node;
  readonly tag?: Node;
  readonly quasi?: Node;
  readonly callee?: Node;
  readonly arguments?: readonly Node[];
  readonly expressions?: readonly Node[];
}

const ESCAPE = /\\(?:u\{([\da-f]{1,6})\}|u([\da-f]{4})|x([\da-f]{2})|([\s\S]))/gi;
const LETTER_ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  r: "\n",
  t: "\t",
  b: "\b",
  f: "\f",
  v: "\v",
  0: "\0",
  "\n": "",
};

function isGql(node: Node | undefined): boolean {
  return (node?.property ?? node)?.name === "gql";
}

/** The template literals that are marked as GraphQL, in source order. */
function findTemplates(root: object, { body }: SourceText): Node[] {
  const found = new Set<Node>();
  const pending: unknown[] = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== "object" || value === null) continue;
    const node = value as Node;
    const marked = isGql(node.tag) ? node.quasi : isGql(node.callee) ? node.arguments?.[0] : undefined;
    if (marked?.type === "TemplateLiteral") found.add(marked);
    if (node.type === "TemplateLiteral") {
      const hasComment = /\/\*+\s*GraphQL\s*\*\/\s*$/i.test(body.slice(Math.max(0, node.start - 100), node.start));
      if (hasComment || /^`\s*#graphql\b/.test(body.slice(node.start, node.start + 100))) found.add(node);
    }
    for (const [key, child] of Object.entries(value)) if (key !== "loc") pending.push(child);
  }
  return [...found].sort((a, b) => a.start - b.start);
}

/** The template literal's value, as a source whose offsets map back to the code file. */
function textOf(template: Node, codeFile: SourceText): SourceText {
  const start = template.start + 1;
  const shifts: [offset: number, inFile: number][] = [[0, start]];
  let shortenedBy = 0;
  const body = codeFile.body
    .slice(start, template.end - 1)
    .replace(ESCAPE, (escapeText, long, short, byte, letter, at: number) => {
      const code = Number.parseInt(long ?? short ?? byte, 16);
      const byCode = code <= 0x10ffff ? String.fromCodePoint(code) : escapeText;
      const value = letter === undefined ? byCode : (LETTER_ESCAPES[letter] ?? letter);
      shortenedBy += escapeText.length - value.length;
      shifts.push([at + escapeText.length - shortenedBy, start + at + escapeText.length]);
      return value;
    });
  function offsetOf(offset: number): number {
    const [from, inFile] = shifts[lastIndexUpTo(shifts, offset, ([at]) => at)] ?? [0, start];
    return inFile + offset - from;
  }
  return { name: codeFile.name, path: codeFile.path, body, origin: { source: codeFile, offsetOf } };
}

/** The SDL in a code file's `gql` and `/* GraphQL *\/` template literals. */
export function embeddedSdl(codeFile: SourceText, diagnostics: Diagnostics): SourceText[] {
  const ast = /gql|graphql/i.test(codeFile.body) ? parseCodeFile(codeFile, diagnostics) : undefined;
  return (ast ? findTemplates(ast.program, codeFile) : []).flatMap((template) => {
    const interpolations = template.expressions ?? [];
    for (const { start, end } of interpolations) {
      diagnostics.error("interpolation", {
        message: "SDL in a template cannot have an interpolation, because gqlx does not run the file.",
        at: { source: codeFile, start, end },
        hint: "Replace it with the text itself. Types from another template need no interpolation, because all SDL is composed.",
      });
    }
    return interpolations.length > 0 ? [] : textOf(template, codeFile);
  });
}
