import { type DefinitionNode, GraphQLError, Source, type Token, TokenKind } from "graphql";
import { Parser } from "graphql/language/parser.js";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { SourceText, Span } from "../../diagnostics/location.js";
import { MAX_NESTING } from "../../util/size-limits.js";
import { QuickLexer } from "./lexer.js";
import { syntaxHint } from "./syntax-hint.js";

class TooDeep extends Error {}

/** A list that grew by `push` has room for 17 items or more, and most have two or three. */
export function trimmed<Item>(items: Item[]): Item[] {
  return items.slice();
}

/** graphql's parser, with a limit on nesting and with spans in place of locations, which keep every token alive. */
export class SdlParser extends Parser {
  readonly #source: SourceText;
  #depth = 0;

  constructor(source: SourceText) {
    const text = new Source(source.body, source.name);
    super(text, { lexer: new QuickLexer(text) });
    this.#source = source;
  }

  get current(): Span {
    const { start, end } = this._lexer.token;
    return { source: this.#source, start, end };
  }

  /** Unlike a document, a file may hold no definition at all. */
  parseFile(take: (node: DefinitionNode) => void): void {
    this.expectToken(TokenKind.SOF);
    while (!this.peek(TokenKind.EOF)) take(this.parseDefinition());
  }

  override advanceLexer(): void {
    this._lexer.advance();
  }

  override node<Node extends { loc?: unknown }>(first: Token, node: Node): Node {
    node.loc = { source: this.#source, start: first.start, end: this._lexer.lastToken.end };
    return node;
  }

  override parseArguments(isConst: boolean): never {
    return trimmed(super.parseArguments(isConst as true) ?? []) as never;
  }

  override parseTypeReference(): ReturnType<Parser["parseTypeReference"]> {
    return this.peek(TokenKind.BRACKET_L) ? this.nested(() => super.parseTypeReference()) : super.parseTypeReference();
  }

  override parseList(isConst: boolean): never {
    return this.nested(() => super.parseList(isConst)) as never;
  }

  override parseObject(isConst: boolean): never {
    return this.nested(() => super.parseObject(isConst)) as never;
  }

  override parseSelectionSet(): ReturnType<Parser["parseSelectionSet"]> {
    return this.nested(() => super.parseSelectionSet());
  }

  protected nested<Node>(parse: () => Node): Node {
    if (++this.#depth > MAX_NESTING) throw new TooDeep();
    const node = parse();
    this.#depth--;
    return node;
  }
}

/** Gives each definition to `take`. After a syntax error, which it reports, the rest of the file is lost. */
export function parseFile(
  parser: SdlParser,
  take: (node: DefinitionNode) => void,
  diagnostics: Diagnostics,
  ownHint?: string,
): void {
  const { source } = parser.current;
  try {
    parser.parseFile(take);
  } catch (error) {
    if (error instanceof TooDeep) {
      const message = `This is nested more than ${MAX_NESTING} levels deep, which is the limit.`;
      diagnostics.error("limit", {
        message,
        at: parser.current,
        hint: "Flatten the type, the value or the selection.",
      });
    } else if (error instanceof GraphQLError) {
      const offset = error.positions?.[0] ?? 0;
      const hint = ownHint ?? syntaxHint(source, offset, error.message);
      // The end of the file is usually an empty line, which shows nothing.
      const start = Math.min(offset, source.body.trimEnd().length);
      const end = parser.current.start === start ? parser.current.end : start + 1;
      diagnostics.error("syntax", {
        message: error.message.replace(/^Syntax Error: /, ""),
        at: { source, start, end },
        hint,
      });
    } else {
      throw error;
    }
  }
}
