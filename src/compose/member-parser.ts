import { type ConstDirectiveNode, type Token, TokenKind } from "graphql";
import type { SourceText, Span } from "../diagnostics/place.js";
import type { Module } from "../project/modules.js";
import { spanOf } from "./elements.js";
import type { DirectiveUse, EnumValue, Field, InputValue, TypeName, TypeRef } from "./model.js";
import { SdlParser } from "./parse.js";

/** The marker that a directive's name stands for, if any. */
export type MarkerNamer = (name: string) => string | undefined;

export const NONE: readonly never[] = [];
const NULLABLE: readonly boolean[] = [false];
const NON_NULL: readonly boolean[] = [true];

/**
 * Fields, arguments and enum values are nearly all of a schema, so this parser makes them as the model has them,
 * without syntax nodes in between. They stand in a definition's node where graphql would put its own.
 */
export class MemberParser extends SdlParser {
  /** The types that were named since this was last replaced. */
  mentions: TypeName[] = [];
  readonly #source: SourceText;
  readonly #module: Module;
  readonly #markerNamed: MarkerNamer;

  constructor(source: SourceText, module: Module, markerNamed: MarkerNamer) {
    super(source);
    this.#source = source;
    this.#module = module;
    this.#markerNamed = markerNamed;
  }

  /** Either the markers among these directives, or the others. */
  uses(nodes: readonly ConstDirectiveNode[] | undefined, asMarkers: boolean): readonly DirectiveUse[] {
    if (nodes === undefined || nodes.length === 0) return NONE;
    const uses: DirectiveUse[] = [];
    for (const node of nodes) {
      const marker = this.#markerNamed(node.name.value);
      if ((marker !== undefined) !== asMarkers) continue;
      uses.push({
        name: marker ?? node.name.value,
        args: node.arguments ?? NONE,
        span: spanOf(node),
        module: this.#module,
      });
    }
    return uses.length > 0 ? uses : NONE;
  }

  override parseFieldDefinition(): never {
    const description = this.#description();
    const name = this.expectToken(TokenKind.NAME);
    const args =
      this._lexer.token.kind === TokenKind.PAREN_L ? (this.parseArgumentDefs() as unknown as InputValue[]) : NONE;
    this.expectToken(TokenKind.COLON);
    const type = this.#typeRef();
    const nodes = this.#directives();
    const field: Field = {
      name: name.value,
      span: this.#spanOf(name),
      module: this.#module,
      description,
      directives: nodes ? this.uses(nodes, false) : NONE,
      markers: nodes ? this.uses(nodes, true) : NONE,
      type,
      property: name.value,
      args,
      hidden: false,
      isData: false,
      resolver: "none",
      inheritedFrom: undefined,
    };
    return field as never;
  }

  override parseInputValueDef(): never {
    const description = this.#description();
    const name = this.expectToken(TokenKind.NAME);
    this.expectToken(TokenKind.COLON);
    const type = this.#typeRef();
    const defaultValue = this.expectOptionalToken(TokenKind.EQUALS) ? this.parseConstValueLiteral() : undefined;
    const nodes = this.#directives();
    const value: InputValue = {
      name: name.value,
      span: this.#spanOf(name),
      module: this.#module,
      description,
      directives: nodes ? this.uses(nodes, false) : NONE,
      markers: nodes ? this.uses(nodes, true) : NONE,
      type,
      property: name.value,
      defaultValue,
    };
    return value as never;
  }

  override parseEnumValueDefinition(): never {
    const description = this.#description();
    const name = this.parseEnumValueName();
    const nodes = this.#directives();
    const [directives, markers] = [this.uses(nodes, false), this.uses(nodes, true)];
    const value: EnumValue = {
      name: name.value,
      span: spanOf(name),
      module: this.#module,
      description,
      directives,
      markers,
    };
    return value as never;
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

  #directives(): ConstDirectiveNode[] | undefined {
    return this._lexer.token.kind === TokenKind.AT ? this.parseConstDirectives() : undefined;
  }

  #typeRef(): TypeRef {
    if (this._lexer.token.kind === TokenKind.BRACKET_L) return this.nested(() => this.#listRef());
    const name = this.expectToken(TokenKind.NAME);
    const type = {
      name: name.value,
      span: this.#spanOf(name),
      nonNull: this.expectOptionalToken(TokenKind.BANG) ? NON_NULL : NULLABLE,
    };
    this.mentions.push(type);
    return type;
  }

  #listRef(): TypeRef {
    this._lexer.advance();
    const item = this.#typeRef();
    this.expectToken(TokenKind.BRACKET_R);
    // The same object, because it is already among the mentions.
    return Object.assign(item, { nonNull: [this.expectOptionalToken(TokenKind.BANG), ...item.nonNull] });
  }
}
