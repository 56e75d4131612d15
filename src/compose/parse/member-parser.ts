import { type ConstDirectiveNode, type Token, TokenKind } from "graphql";
import type { SourceText, Span } from "../../diagnostics/location.js";
import { spanOf } from "../../model/elements.js";
import type { DirectiveUse, EnumValue, Field, InputValue, Literal, TypeRef } from "../../model/schema.js";
import type { Module } from "../../project/modules.js";
import { type MemberHead, type PlainTypedMember, plainEnumValueAt, plainTypedMemberAt } from "./plain-members.js";
import { type OpeningBracket, SdlParser, shrinkToFit } from "./sdl-parser.js";

/** Returns the marker that a directive's name refers to, such as `hidden` for `gqlx_hidden`, or undefined. */
export type MarkerLookup = (name: string) => string | undefined;

type DirectiveNodes = readonly ConstDirectiveNode[] | undefined;

export const NONE: readonly never[] = [];
const NULLABLE: readonly boolean[] = [false];
const NON_NULL: readonly boolean[] = [true];

/**
 * Fields, arguments and enum values make up nearly all of a schema, so this parser builds their model objects directly,
 * without syntax nodes in between. It stores them in the definition's node, in place of graphql's nodes.
 */
export class MemberParser extends SdlParser {
  readonly #source: SourceText;
  readonly #module: Module;
  readonly #lookUpMarker: MarkerLookup;

  constructor(source: SourceText, module: Module, lookUpMarker: MarkerLookup) {
    super(source);
    this.#source = source;
    this.#module = module;
    this.#lookUpMarker = lookUpMarker;
  }

  /** Returns the markers among these directives if `asMarkers` is true, and otherwise the other directives. */
  uses(nodes: DirectiveNodes, asMarkers: boolean): readonly DirectiveUse[] {
    if (nodes === undefined || nodes.length === 0) return NONE;
    const uses: DirectiveUse[] = [];
    for (const node of nodes) {
      const marker = this.#lookUpMarker(node.name.value);
      if ((marker !== undefined) !== asMarkers) continue;
      uses.push({
        name: marker ?? node.name.value,
        args: node.arguments ?? NONE,
        span: spanOf(node),
        module: this.#module,
      });
    }
    return uses.length > 0 ? shrinkToFit(uses) : NONE;
  }

  override parseFieldsDefinition(): never {
    const make = (plain: PlainTypedMember): Field => this.#field(plain, plain.type, NONE, undefined);
    return this.members(TokenKind.BRACE_L, plainTypedMemberAt, make, () => {
      const head = this.#head();
      const args = this._lexer.token.kind === TokenKind.PAREN_L ? this.#inputValues(TokenKind.PAREN_L) : NONE;
      this.expectToken(TokenKind.COLON);
      return this.#field(head, this.#typeRef(), args, this.#directives());
    }) as never;
  }

  override parseArgumentDefs(): never {
    return this.#inputValues(TokenKind.PAREN_L) as never;
  }

  override parseInputFieldsDefinition(): never {
    return this.#inputValues(TokenKind.BRACE_L) as never;
  }

  override parseEnumValuesDefinition(): never {
    const make = (plain: MemberHead): EnumValue => this.#enumValue(plain, undefined);
    return this.members(TokenKind.BRACE_L, plainEnumValueAt, make, () => {
      const description = this.#description();
      const name = this.parseEnumValueName();
      return this.#enumValue({ description, name: name.value, span: spanOf(name) }, this.#directives());
    }) as never;
  }

  #inputValues(open: OpeningBracket): InputValue[] {
    const make = (plain: PlainTypedMember): InputValue => this.#inputValue(plain, plain.type, undefined, undefined);
    return this.members(open, plainTypedMemberAt, make, () => {
      const head = this.#head();
      this.expectToken(TokenKind.COLON);
      const type = this.#typeRef();
      const defaultValue = this.expectOptionalToken(TokenKind.EQUALS) ? this.parseConstValueLiteral() : undefined;
      return this.#inputValue(head, type, defaultValue, this.#directives());
    });
  }

  #field(
    { name, span, description }: MemberHead,
    type: TypeRef,
    args: readonly InputValue[],
    nodes: DirectiveNodes,
  ): Field {
    return {
      name,
      span,
      module: this.#module,
      description,
      directives: nodes ? this.uses(nodes, false) : NONE,
      markers: nodes ? this.uses(nodes, true) : NONE,
      type,
      property: name,
      args,
      hidden: false,
      isData: false,
      resolver: "none",
      inheritedFrom: undefined,
    };
  }

  #inputValue(
    { name, span, description }: MemberHead,
    type: TypeRef,
    defaultValue: Literal | undefined,
    nodes: DirectiveNodes,
  ): InputValue {
    return {
      name,
      span,
      module: this.#module,
      description,
      directives: nodes ? this.uses(nodes, false) : NONE,
      markers: nodes ? this.uses(nodes, true) : NONE,
      type,
      property: name,
      defaultValue,
    };
  }

  #enumValue({ name, span, description }: MemberHead, nodes: DirectiveNodes): EnumValue {
    return {
      name,
      span,
      module: this.#module,
      description,
      directives: this.uses(nodes, false),
      markers: this.uses(nodes, true),
    };
  }

  #head(): MemberHead {
    const description = this.#description();
    const name = this.expectToken(TokenKind.NAME);
    return { description, name: name.value, span: this.#spanOf(name) };
  }

  #spanOf(token: Token): Span {
    return { source: this.#source, start: token.start, end: token.end };
  }

  #description(): string | undefined {
    const { kind, value } = this._lexer.token;
    if (kind !== TokenKind.BLOCK_STRING && kind !== TokenKind.STRING) return undefined;
    this._lexer.advance();
    return value;
  }

  #directives(): DirectiveNodes {
    return this._lexer.token.kind === TokenKind.AT ? this.parseConstDirectives() : undefined;
  }

  #typeRef(): TypeRef {
    if (this._lexer.token.kind === TokenKind.BRACKET_L) return this.nested(() => this.#listRef());
    const name = this.expectToken(TokenKind.NAME);
    const nonNull = this.expectOptionalToken(TokenKind.BANG) ? NON_NULL : NULLABLE;
    return { name: name.value, span: this.#spanOf(name), nonNull };
  }

  #listRef(): TypeRef {
    this._lexer.advance();
    const { name, span, nonNull } = this.#typeRef();
    this.expectToken(TokenKind.BRACKET_R);
    return { name, span, nonNull: [this.expectOptionalToken(TokenKind.BANG), ...nonNull] };
  }
}
