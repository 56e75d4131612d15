import { Lexer, Token, TokenKind } from "graphql";
import { dedentBlockStringLines } from "graphql/language/blockString.js";

const PUNCTUATORS: (TokenKind | undefined)[] = Array.from({ length: 128 });
for (const punctuator of "!$&():=@[]{|}") PUNCTUATORS[punctuator.charCodeAt(0)] = punctuator as TokenKind;

const NAME = /[A-Za-z_]\w*/y;
const IGNORED = /[ \t\n,]*/y;
const SPACE = 0x20;
const COMMA = 0x2c;
const QUOTE = 0x22;
/**
 * A character that needs no special handling in a string. Surrogates are left to graphql's lexer, which checks that
 * they come in pairs.
 */
const PLAIN_CHARACTER = String.raw`[^\n\r"\\\uD800-\uDFFF]`;
const SURROGATE = /[\uD800-\uDFFF]/;
/** Matches a block string with one line of text, and captures the text. Most descriptions have this form. */
export const ONE_LINE_BLOCK: RegExp = new RegExp(
  String.raw`"""(?:\n[ \t]*)?(?!\s)(${PLAIN_CHARACTER}+)(?:\n[ \t]*)?"""`,
  "y",
);
/** Matches a non-empty string without escapes, and captures the text. */
export const PLAIN_STRING: RegExp = new RegExp(`"(${PLAIN_CHARACTER}+)"`, "y");

/**
 * Reads names, punctuation and most strings with regular expressions and `indexOf`, which are fast even before V8 has
 * optimized any code. Everything else, including every error, is left to graphql's lexer.
 */
export class QuickLexer extends Lexer {
  override advance(): Token {
    const previous: { next: Token | null } = this.token;
    this.lastToken = this.token;
    this.token = this.lookahead();
    // Unlink the token. A chain of tokens would survive the cheap young-generation garbage collection.
    previous.next = null;
    return this.token;
  }

  override lookahead(): Token {
    const token: { next: Token | null; readonly end: number } = this.token;
    token.next ??= this.#read(token.end) ?? super.lookahead();
    return token.next;
  }

  /** Continues at `offset`, after the caller has read the text up to there by itself. */
  skipTo(offset: number): void {
    if (offset === this.token.start) return;
    this.token = new Token(TokenKind.SOF, offset, offset, 0, 0);
    this.advance();
  }

  #read(from: number): Token | undefined {
    const { body } = this.source;
    let start = from;
    let code = body.charCodeAt(start);
    if (code <= SPACE || code === COMMA) {
      IGNORED.lastIndex = start;
      IGNORED.test(body);
      start = IGNORED.lastIndex;
      code = body.charCodeAt(start);
    }
    const punctuator = code < PUNCTUATORS.length ? PUNCTUATORS[code] : undefined;
    if (punctuator) return new Token(punctuator, start, start + 1, 0, 0);
    if (code === QUOTE) return this.#readString(start);
    NAME.lastIndex = start;
    return NAME.test(body)
      ? new Token(TokenKind.NAME, start, NAME.lastIndex, 0, 0, body.slice(start, NAME.lastIndex))
      : undefined;
  }

  #readString(start: number): Token | undefined {
    const { body } = this.source;
    ONE_LINE_BLOCK.lastIndex = start;
    const line = ONE_LINE_BLOCK.exec(body);
    if (line) return new Token(TokenKind.BLOCK_STRING, start, ONE_LINE_BLOCK.lastIndex, 0, 0, line[1]);
    PLAIN_STRING.lastIndex = start;
    const plain = PLAIN_STRING.exec(body);
    if (plain) return new Token(TokenKind.STRING, start, PLAIN_STRING.lastIndex, 0, 0, plain[1]);
    const close = body.startsWith('"""', start) ? body.indexOf('"""', start + 3) : -1;
    if (close < 0 || body[close - 1] === "\\") return undefined;
    const text = body.slice(start + 3, close);
    if (SURROGATE.test(text)) return undefined;
    const value = dedentBlockStringLines(text.split("\n")).join("\n");
    return new Token(TokenKind.BLOCK_STRING, start, close + 3, 0, 0, value);
  }
}
