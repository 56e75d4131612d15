import { type ArgumentNode, type SelectionNode, TokenKind } from "graphql";
import { parseFile, SdlParser } from "../../compose/parse/sdl-parser.js";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { textInside } from "./text-inside.js";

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

  /** A selection has no variables. */
  override parseArgument(): never {
    return super.parseArgument(true) satisfies ArgumentNode as never;
  }
}

/** The selections in `select:`, or nothing after a syntax error. */
export function parseSelect(
  select: { readonly value: string; readonly span: Span },
  diagnostics: Diagnostics,
): readonly SelectionNode[] | undefined {
  const parser = new SelectParser(textInside(select));
  parseFile(parser, () => {}, diagnostics, 'Write fields as in a query, without variables: "id author { name }".');
  return parser.selections;
}
