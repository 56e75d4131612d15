import type { Diagnostics } from "../../diagnostics/collector.js";
import type { SourceText } from "../../diagnostics/location.js";
import { lastIndexUpTo } from "../../util/collections.js";
import { parseScript } from "./parse.js";

/** As much of Babel's nodes as finding templates takes. */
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

/** The templates that are marked as GraphQL, in the order of the file. */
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

/** The template's value, as a source whose positions lead back into the script. */
function textOf(template: Node, script: SourceText): SourceText {
  const start = template.start + 1;
  const shifts: [offset: number, inScript: number][] = [[0, start]];
  let shortenedBy = 0;
  const body = script.body
    .slice(start, template.end - 1)
    .replace(ESCAPE, (written, long, short, byte, letter, at: number) => {
      const code = Number.parseInt(long ?? short ?? byte, 16);
      const byCode = code <= 0x10ffff ? String.fromCodePoint(code) : written;
      const value = letter === undefined ? byCode : (LETTER_ESCAPES[letter] ?? letter);
      shortenedBy += written.length - value.length;
      shifts.push([at + written.length - shortenedBy, start + at + written.length]);
      return value;
    });
  function offsetOf(offset: number): number {
    const [from, inScript] = shifts[lastIndexUpTo(shifts, offset, ([at]) => at)] ?? [0, start];
    return inScript + offset - from;
  }
  return { name: script.name, path: script.path, body, origin: { source: script, offsetOf } };
}

/** The SDL in a script's `gql` and `/* GraphQL *\/` templates. */
export function embeddedSdl(script: SourceText, diagnostics: Diagnostics): SourceText[] {
  const file = /gql|graphql/i.test(script.body) ? parseScript(script, diagnostics) : undefined;
  return (file ? findTemplates(file.program, script) : []).flatMap((template) => {
    const interpolations = template.expressions ?? [];
    for (const { start, end } of interpolations) {
      diagnostics.error("interpolation", {
        message: "SDL in a template cannot have an interpolation, because gqlx does not run the file.",
        at: { source: script, start, end },
        hint: "Write the text out. To use another template's types, just name them: all SDL is composed anyway.",
      });
    }
    return interpolations.length > 0 ? [] : textOf(template, script);
  });
}
