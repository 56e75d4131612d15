import { type DefinitionNode, GraphQLError, Source, type Token, TokenKind } from "graphql";
import { Parser } from "graphql/language/parser.js";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { SourceText, Span } from "../../diagnostics/location.js";
import { MAX_NESTING } from "../../util/size-limits.js";
import { QuickLexer } from "./lexer.js";
import type { PlainMember } from "./plain-members.js";
import { syntaxHint } from "./syntax-hint.js";

export type OpeningBracket = TokenKind.BRACE_L | TokenKind.PAREN_L;

class NestingLimitError extends Error {}

/**
 * Copies an array to free its spare capacity. After `push`, V8 reserves 17 slots or more, and most lists need two or
 * three.
 */
export function shrinkToFit<Item>(items: Item[]): Item[] {
  return items.slice();
}

/**
 * graphql's parser, with a limit on nesting. It stores spans instead of graphql's locations, which keep every token in
 * memory.
 */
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

  /** Unlike a GraphQL document, a file may have no definitions at all. */
  parseFile(onDefinition: (node: DefinitionNode) => void): void {
    this.expectToken(TokenKind.SOF);
    while (!this.peek(TokenKind.EOF)) onDefinition(this.parseDefinition());
  }

  override advanceLexer(): void {
    this._lexer.advance();
  }

  override node<Node extends { loc?: unknown }>(first: Token, node: Node): Node {
    node.loc = { source: this.#source, start: first.start, end: this._lexer.lastToken.end };
    return node;
  }

  override parseArguments(isConst: boolean): never {
    return shrinkToFit(super.parseArguments(isConst as true) ?? []) as never;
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

  /**
   * Parses a bracketed list of members, if one starts here. `parse` handles each member that `plainAt` does not match.
   */
  protected members<Plain extends PlainMember, Member>(
    open: OpeningBracket,
    plainAt: (source: SourceText, offset: number) => Plain | undefined,
    make: (plain: Plain) => Member,
    parse: () => Member,
  ): Member[] {
    const lexer = this._lexer as QuickLexer;
    const members: Member[] = [];
    if (lexer.token.kind !== open) return members;
    const close = open === TokenKind.BRACE_L ? TokenKind.BRACE_R : TokenKind.PAREN_R;
    for (let offset = lexer.token.end; ; offset = lexer.token.start) {
      for (let plain = plainAt(this.#source, offset); plain; plain = plainAt(this.#source, offset)) {
        members.push(make(plain));
        offset = plain.end;
      }
      lexer.skipTo(offset);
      if (members.length > 0 && this.expectOptionalToken(close)) return shrinkToFit(members);
      members.push(parse());
    }
  }

  /** From `start` to the end of the last token that was read. */
  protected spanFrom(start: number): Span {
    return { source: this.#source, start, end: this._lexer.lastToken.end };
  }

  protected nested<Node>(parse: () => Node): Node {
    if (++this.#depth > MAX_NESTING) throw new NestingLimitError();
    const node = parse();
    this.#depth--;
    return node;
  }
}

/** Calls `onDefinition` for each definition. It reports the first syntax error and skips the rest of the file. */
export function parseFile(
  parser: SdlParser,
  onDefinition: (node: DefinitionNode) => void,
  diagnostics: Diagnostics,
  customHint?: string,
): void {
  const { source } = parser.current;
  try {
    parser.parseFile(onDefinition);
  } catch (error) {
    if (error instanceof NestingLimitError) {
      const message = `This is nested more than ${MAX_NESTING} levels deep, which is the limit.`;
      diagnostics.error("limit", {
        message,
        at: parser.current,
        hint: "Flatten the type, the value or the selection.",
      });
    } else if (error instanceof GraphQLError) {
      const offset = error.positions?.[0] ?? 0;
      const hint = customHint ?? syntaxHint(source, offset, error.message);
      // The end of the file is usually an empty line, which would make an empty code frame.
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
