import { type DefinitionNode, GraphQLError, Source, type Token, TokenKind } from "graphql";
import { Parser } from "graphql/language/parser.js";
import type { SourceText, Span } from "../diagnostics/place.js";
import type { Problems } from "../diagnostics/problems.js";
import { MAX_NESTING } from "../limits.js";

class TooDeep extends Error {}

/** graphql's parser, with a limit on nesting and with spans in place of locations, which keep every token alive. */
class SdlParser extends Parser {
  readonly #source: SourceText;
  #depth = 0;

  constructor(source: SourceText) {
    super(new Source(source.body, source.name));
    this.#source = source;
  }

  get current(): Span {
    const { start, end } = this._lexer.token;
    return { source: this.#source, start, end };
  }

  /** Unlike a document, a file may hold no definition at all. */
  parseFile(): DefinitionNode[] {
    const definitions: DefinitionNode[] = [];
    this.expectToken(TokenKind.SOF);
    while (!this.peek(TokenKind.EOF)) definitions.push(this.parseDefinition());
    return definitions;
  }

  override node<Node extends { loc?: unknown }>(first: Token, node: Node): Node {
    node.loc = { source: this.#source, start: first.start, end: this._lexer.lastToken.end };
    return node;
  }

  override parseTypeReference(): ReturnType<Parser["parseTypeReference"]> {
    return this.peek(TokenKind.BRACKET_L) ? this.#nested(() => super.parseTypeReference()) : super.parseTypeReference();
  }

  override parseList(isConst: boolean): never {
    return this.#nested(() => super.parseList(isConst)) as never;
  }

  override parseObject(isConst: boolean): never {
    return this.#nested(() => super.parseObject(isConst)) as never;
  }

  override parseSelectionSet(): ReturnType<Parser["parseSelectionSet"]> {
    return this.#nested(() => super.parseSelectionSet());
  }

  #nested<Node>(parse: () => Node): Node {
    if (++this.#depth > MAX_NESTING) throw new TooDeep();
    const node = parse();
    this.#depth--;
    return node;
  }
}

function syntaxHint({ body }: SourceText, offset: number, message: string): string {
  const rest = body.slice(offset, offset + 8);
  if (/^(<{7}|={7}|>{7})/.test(rest)) return "This is left from a merge conflict. Resolve it.";
  if (/^[“”‘’']/.test(rest)) return 'Strings take straight double quotes: "…".';
  if (/^\/[/*]/.test(rest)) return "A comment starts with #.";
  if (rest.startsWith(";")) return "Fields need no separator. Remove the semicolon.";
  if (/^[\u00A0\u1680\u2000-\u200D\u202F\u2060\u3000]/.test(rest))
    return "This is an invisible or a non-breaking space. Type a plain one.";
  if (/^\p{L}/u.test(rest) && message.includes("character")) return "Names may hold only A to Z, digits and _.";
  if (message.includes("Unterminated string"))
    return 'Close the string. One that spans lines takes three quotes: """…""".';
  if (message.includes("<EOF>")) return "The file ends too early. Look for a missing } or ).";
  if (message.includes("Unexpected description"))
    return "An extension cannot have a description. Put it on the definition, or make it a # comment.";
  if (/\{\s*$/.test(body.slice(Math.max(0, offset - 200), offset)) && rest.startsWith("}"))
    return "Braces cannot be empty. Add a member, or leave the braces out.";
  return "Correct the SDL at this place, or just before it.";
}

/** A file's definitions, or none if it does not parse. */
export function parseFile(source: SourceText, problems: Problems): readonly DefinitionNode[] {
  const parser = new SdlParser(source);
  try {
    return parser.parseFile();
  } catch (error) {
    if (error instanceof TooDeep) {
      const message = `This is nested more than ${MAX_NESTING} levels deep, which is the limit.`;
      problems.error("limit", { message, at: parser.current, hint: "Flatten the type, the value or the selection." });
    } else if (error instanceof GraphQLError) {
      const offset = error.positions?.[0] ?? 0;
      const hint = syntaxHint(source, offset, error.message);
      // The end of the file is usually an empty line, which shows nothing.
      const start = Math.min(offset, source.body.trimEnd().length);
      const end = parser.current.start === start ? parser.current.end : start + 1;
      problems.error("syntax", {
        message: error.message.replace(/^Syntax Error: /, ""),
        at: { source, start, end },
        hint,
      });
    } else {
      throw error;
    }
    return [];
  }
}
