// What SDL and operations in code files have in common: finding a literal, and reading its text.
import type { SourceText } from "../../diagnostics/location.js";
import { lastIndexUpTo, pushAll } from "../../util/collections.js";

/** The parts of Babel's nodes that are needed to find template literals. */
export interface CodeNode {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly name?: string;
  readonly property?: CodeNode;
  readonly tag?: CodeNode;
  readonly quasi?: CodeNode;
  readonly callee?: CodeNode;
  readonly arguments?: readonly CodeNode[];
  readonly quasis?: readonly CodeNode[];
  readonly expressions?: readonly CodeNode[];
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

/** Visits a syntax tree's nodes in no particular order, without recursion. */
export function forEachNode<Node extends CodeNode>(root: object, visit: (node: Node) => void): void {
  const pending: unknown[] = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== "object" || value === null) continue;
    if (Array.isArray(value)) {
      pushAll(pending, value);
      continue;
    }
    visit(value as Node);
    for (const key in value) {
      const child = (value as Record<string, unknown>)[key];
      if (typeof child === "object" && key !== "loc" && key !== "extra") pending.push(child);
    }
  }
}

/** Whether a literal follows the comment `/* GraphQL *\/`, or starts with `#graphql`. */
export function hasGraphqlComment({ start }: CodeNode, { body }: SourceText): boolean {
  return (
    /\/\*+\s*GraphQL\s*\*\/\s*$/i.test(body.slice(Math.max(0, start - 100), start)) ||
    /^`\s*#graphql\b/.test(body.slice(start, start + 100))
  );
}

/** Collects the value of a literal, as a source whose offsets map back to the code file. */
export class LiteralText {
  readonly #codeFile: SourceText;
  readonly #shifts: [offset: number, inFile: number][] = [];
  #body = "";

  constructor(codeFile: SourceText) {
    this.#codeFile = codeFile;
  }

  get body(): string {
    return this.#body;
  }

  /** Adds text that stands for what the code file has at `inFile`. */
  add(text: string, inFile: number): void {
    this.#shifts.push([this.#body.length, inFile]);
    this.#body += text;
  }

  /** Adds a part of the code file, with JavaScript's escapes replaced by their values. */
  addRange(start: number, end: number): void {
    const raw = this.#codeFile.body.slice(start, end);
    let done = 0;
    for (const { 0: escapeText, 1: long, 2: short, 3: byte, 4: letter, index } of raw.matchAll(ESCAPE)) {
      const code = Number.parseInt(long ?? short ?? byte ?? "", 16);
      const byCode = code <= 0x10ffff ? String.fromCodePoint(code) : escapeText;
      const value = letter === undefined ? byCode : (LETTER_ESCAPES[letter] ?? letter);
      this.add(raw.slice(done, index) + value, start + done);
      done = index + escapeText.length;
    }
    this.add(raw.slice(done), start + done);
  }

  toSource(): SourceText {
    const [source, shifts] = [this.#codeFile, this.#shifts];
    function offsetOf(offset: number): number {
      const [from, inFile] = shifts[lastIndexUpTo(shifts, offset, ([at]) => at)] ?? [0, 0];
      return inFile + offset - from;
    }
    return { name: source.name, path: source.path, body: this.#body, origin: { source, offsetOf } };
  }
}
