import { type ArgumentNode, type SelectionNode, TokenKind } from "graphql";
import { parseFile, SdlParser } from "../../compose/parse/sdl-parser.js";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { sourceOfString } from "./source-of-string.js";

class SelectParser extends SdlParser {
  selections: readonly SelectionNode[] | undefined;

  /** The outer braces are optional. */
  override parseFile(): void {
    this.expectToken(TokenKind.SOF);
    const selections = this.peek(TokenKind.BRACE_L) ? [...this.parseSelectionSet().selections] : [];
    if (selections.length === 0) {
      do selections.push(this.parseSelection());
      while (!this.peek(TokenKind.EOF));
    }
    this.expectToken(TokenKind.EOF);
    this.selections = selections;
  }

  /** Parses arguments as constants, because a route's selection cannot use variables. */
  override parseArgument(): never {
    return super.parseArgument(true) satisfies ArgumentNode as never;
  }
}

/** Parses the text of `select:`. Returns undefined after reporting a syntax error. */
export function parseSelect(
  select: { readonly value: string; readonly span: Span },
  diagnostics: Diagnostics,
): readonly SelectionNode[] | undefined {
  const parser = new SelectParser(sourceOfString(select));
  parseFile(parser, () => {}, diagnostics, 'Write fields as in a query, without variables: "id author { name }".');
  return parser.selections;
}
