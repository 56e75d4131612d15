// Makes half-typed GraphQL parse, so that the real parser can say what each name in it is. Repairing only blanks tokens
// and appends others, so every offset stays as it is.
import { type DefinitionNode, GraphQLError } from "graphql";
import { SdlParser } from "../../../compose/parse/sdl-parser.js";
import type { SourceText } from "../../../diagnostics/location.js";

/** Stands for the word at the cursor. */
export const CURSOR = "gqlxCursor";
/** Stands for a name that has not been typed yet. */
export const FILLER = "gqlxFiller";

/** Unlike graphql's lexer, it accepts any text, including a string that is not closed. */
const TOKEN = /"""[\s\S]*?(?:(?<!\\)"""|$)|"(?:\\.|[^"\\\n])*"?|#.*|\.\.\.|\w+|[^\s,]/g;
const KEYWORD =
  /^(type|interface|union|enum|input|scalar|directive|schema|extend|query|mutation|subscription|fragment)$/;
const CLOSERS: ReadonlyMap<string, string> = new Map([
  ["{", "}"],
  ["(", ")"],
  ["[", "]"],
]);
const ENDINGS = [":", FILLER, "{", "on", "FIELD", "=", "@"];
/** How many tokens before and from a syntax error may be blanked. */
const BLANKING_REACH = { before: 6, after: 3 };
/** All attempts to repair one text parse at most this many characters, so that a text full of mistakes stays quick. */
const MAX_PARSED_LENGTH = 4_000_000;
/** What starting the parser and throwing its error cost, in characters. */
const PARSE_OVERHEAD = 2000;

export interface Token {
  readonly text: string;
  readonly start: number;
}

export function tokensIn(body: string): Token[] {
  return Array.from(body.matchAll(TOKEN), ({ 0: text, index: start }) => ({ text, start }));
}

const withoutComments = (tokens: readonly Token[]): Token[] => tokens.filter(({ text }) => text[0] !== "#");

/** A part of a text as a source of its own. */
export function sliceOf(
  source: SourceText,
  start: number,
  end: number,
  body = source.body.slice(start, end),
): SourceText {
  const offsetOf = (offset: number): number => Math.min(start + offset, end);
  return { name: source.name, path: source.path, body, origin: { source, offsetOf } };
}

function track(open: string[], { text }: Token): void {
  const closer = CLOSERS.get(text);
  if (closer) open.push(closer);
  else if (/^[})\]]$/.test(text) && open.includes(text)) open.length = open.lastIndexOf(text);
}

/** The brackets that the text still has to close, the innermost last. */
export function openBracketsIn(body: string): string[] {
  const open: string[] = [];
  for (const token of tokensIn(body)) track(open, token);
  return open;
}

/** The offsets at which definitions start, even after a definition that lacks its closing brace. */
export function definitionStartsIn(body: string): number[] {
  const tokens = withoutComments(tokensIn(body));
  const starts = [0];
  const open: string[] = [];
  let indent = 0;
  for (const [index, token] of tokens.entries()) {
    const previous = tokens[index - 1];
    if (KEYWORD.test(token.text) && previous?.text !== "extend") {
      const gap = body.slice(previous ? previous.start + previous.text.length : 0, token.start);
      const column = gap.length - gap.lastIndexOf("\n") - 1;
      const isFirstInLine = gap.includes("\n") && /^[\w@]/.test(tokens[index + 1]?.text ?? "");
      const followsDefinition = open.length === 0 && !/^([=|&@]|on|implements)$/.test(previous?.text ?? "");
      if ((isFirstInLine && column <= indent) || (followsDefinition && !KEYWORD.test(previous?.text ?? ""))) {
        starts.push(previous?.text[0] === '"' ? previous.start : token.start);
        [open.length, indent] = [0, gap.includes("\n") ? column : 0];
      }
    }
    const wasInBraces = open[0] === "}";
    track(open, token);
    if (wasInBraces && open.length === 0) starts.push(token.start + 1);
  }
  return [...new Set(starts)];
}

/** A brace is blanked only together with its match, and so is the bracket that closes the list around the error. */
function canBlank(tokens: readonly Token[], closer: string | undefined): boolean {
  const open: string[] = [];
  for (const token of tokens) {
    if (token.text.includes(CURSOR) || (token.text === closer && !open.includes(closer))) return false;
    track(open, token);
  }
  return !open.includes("}");
}

interface Attempt {
  readonly body: string;
  readonly definitions: DefinitionNode[];
  /** Infinite if the text parses. */
  readonly errorAt: number;
}

class Repairer {
  readonly #source: SourceText;
  #lengthLeft = MAX_PARSED_LENGTH;

  constructor(source: SourceText) {
    this.#source = source;
  }

  whole(): DefinitionNode[] {
    const { body } = this.#source;
    const attempt = this.#parse(body, 0, body.length);
    if (attempt.errorAt === Number.POSITIVE_INFINITY) return attempt.definitions;
    const starts = definitionStartsIn(body);
    return starts.flatMap((start, index) => this.repair(start, starts[index + 1] ?? body.length));
  }

  repair(start: number, end: number, body = this.#source.body.slice(start, end)): DefinitionNode[] {
    const parse = (text: string): Attempt => {
      this.#lengthLeft -= text.length + PARSE_OVERHEAD;
      return this.#lengthLeft < 0 ? { body: text, definitions: [], errorAt: -1 } : this.#parse(text, start, end);
    };
    let attempt: Attempt | undefined = this.#parse(body, start, end);
    while (attempt && attempt.errorAt !== Number.POSITIVE_INFINITY) {
      if (this.#lengthLeft < 0) return [];
      attempt = attempt.errorAt >= attempt.body.length ? this.#extend(attempt, parse) : this.#blank(attempt, parse);
    }
    return attempt?.definitions ?? [];
  }

  /** Appends the first token that the parser accepts. */
  #extend({ body }: Attempt, parse: (text: string) => Attempt): Attempt | undefined {
    for (const ending of [...openBracketsIn(body).slice(-1), ...ENDINGS]) {
      const attempt = parse(`${body}\n${ending}`);
      if (attempt.errorAt >= attempt.body.length) return attempt;
    }
    return undefined;
  }

  /** Blanks the few tokens around the error that let the parser get furthest. */
  #blank(failed: Attempt, parse: (text: string) => Attempt): Attempt | undefined {
    const { body, errorAt } = failed;
    const tokens = withoutComments(tokensIn(body));
    const at = tokens.findLastIndex(({ start }) => start <= errorAt);
    // Blanking a part of a definition's head would make the cursor another part of it.
    const firstBracket = tokens.findIndex(({ text }) => CLOSERS.has(text));
    if (tokens[at]?.text === CURSOR && (firstBracket < 0 || firstBracket > at)) return undefined;
    const headLength = tokens.findIndex(({ text }) => !KEYWORD.test(text) && text[0] !== '"') + 1;
    const closer = openBracketsIn(body.slice(0, errorAt)).at(-1);
    let best = failed;
    for (let size = 1; size <= BLANKING_REACH.before + BLANKING_REACH.after; size++) {
      for (let from = Math.max(at - Math.min(size, BLANKING_REACH.before), headLength); from <= at; from++) {
        const blanked = tokens.slice(from, from + size);
        const [first, last] = [blanked[0], blanked[size - 1]];
        if (!first || !last || from + size > at + BLANKING_REACH.after) continue;
        if (!canBlank(blanked, closer)) continue;
        const end = last.start + last.text.length;
        const attempt = parse(body.slice(0, first.start) + " ".repeat(end - first.start) + body.slice(end));
        if (attempt.errorAt >= body.length) return attempt;
        if (attempt.errorAt > best.errorAt) best = attempt;
      }
    }
    return best === failed ? undefined : best;
  }

  #parse(body: string, start: number, end: number): Attempt {
    const definitions: DefinitionNode[] = [];
    try {
      new SdlParser(sliceOf(this.#source, start, end, body)).parseFile((node) => definitions.push(node));
      return { body, definitions, errorAt: Number.POSITIVE_INFINITY };
    } catch (error) {
      // Any other error is the limit on nesting.
      return { body, definitions, errorAt: (error instanceof GraphQLError && error.positions?.[0]) || 0 };
    }
  }
}

/** The text's definitions, as far as they can be repaired. */
export function parseRepaired(source: SourceText): DefinitionNode[] {
  return new Repairer(source).whole();
}

/** Parses `body`, which stands for the text from `start` to `end`, and may stop in the middle of a definition. */
export function parseUnfinished(source: SourceText, start: number, end: number, body: string): DefinitionNode[] {
  return new Repairer(source).repair(start, end, body);
}
