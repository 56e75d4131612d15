// A client has tens of thousands of selected fields, and its schema as many fields and arguments. This parser gives
// graphql's nodes for them with fewer tokens and fewer objects.
import { type FieldNode, type InputValueDefinitionNode, Kind, TokenKind, type TypeNode } from "graphql";
import { type PlainTypedMember, plainTypedMemberAt } from "../compose/parse/plain-members.js";
import { type OpeningBracket, SdlParser } from "../compose/parse/sdl-parser.js";
import type { TypeRef } from "../model/schema.js";

const NONE: readonly never[] = [];
const names = new Map<string, string>();

/**
 * One string for each name, so that later lookups need not hash and compare it again. It is a copy: a slice of a file
 * with one character outside Latin-1 would double the size of all text that is made from it.
 */
function shared(slice: string): string {
  const known = names.get(slice);
  if (known !== undefined) return known;
  const name = Buffer.from(slice, "latin1").toString("latin1");
  names.set(name, name);
  return name;
}

function typeNodeOf(type: TypeRef, level = 0): TypeNode {
  const { name, span, nonNull } = type;
  const loc = span as never;
  const nullable =
    level < nonNull.length - 1
      ? ({ kind: Kind.LIST_TYPE, type: typeNodeOf(type, level + 1) } as const)
      : ({ kind: Kind.NAMED_TYPE, name: { kind: Kind.NAME, value: shared(name), loc } } as const);
  return nonNull[level] ? { kind: Kind.NON_NULL_TYPE, type: nullable } : nullable;
}

function memberNodeOf<NodeKind extends Kind>(
  kind: NodeKind,
  { description, name, span, type }: PlainTypedMember,
): Omit<InputValueDefinitionNode, "kind"> & { readonly kind: NodeKind } {
  const loc = span as never;
  const nameNode = { kind: Kind.NAME, value: shared(name), loc } as const;
  const text = description === undefined ? undefined : ({ kind: Kind.STRING, value: description } as const);
  return { kind, description: text, name: nameNode, type: typeNodeOf(type), loc };
}

export class NodeParser extends SdlParser {
  override parseFieldsDefinition(): never {
    return this.members(
      TokenKind.BRACE_L,
      plainTypedMemberAt,
      (plain) => memberNodeOf(Kind.FIELD_DEFINITION, plain),
      () => this.parseFieldDefinition(),
    ) as never;
  }

  override parseArgumentDefs(): never {
    return this.#inputValues(TokenKind.PAREN_L) as never;
  }

  override parseInputFieldsDefinition(): never {
    return this.#inputValues(TokenKind.BRACE_L) as never;
  }

  #inputValues(open: OpeningBracket): InputValueDefinitionNode[] {
    return this.members(
      open,
      plainTypedMemberAt,
      (plain): InputValueDefinitionNode => memberNodeOf(Kind.INPUT_VALUE_DEFINITION, plain),
      () => this.parseInputValueDef(),
    );
  }

  override parseField(): FieldNode {
    const lexer = this._lexer;
    const { start } = lexer.token;
    let alias: FieldNode["alias"];
    let name = this.parseName();
    if (this.expectOptionalToken(TokenKind.COLON)) {
      alias = name;
      name = this.parseName();
    }
    const args = lexer.token.kind === TokenKind.PAREN_L ? this.parseArguments(false) : NONE;
    const directives = lexer.token.kind === TokenKind.AT ? this.parseDirectives(false) : NONE;
    const selectionSet = lexer.token.kind === TokenKind.BRACE_L ? this.parseSelectionSet() : undefined;
    const isOnlyName = !alias && lexer.lastToken.start === start;
    const loc = (isOnlyName ? name.loc : this.spanFrom(start)) as never;
    return { kind: Kind.FIELD, alias, name, arguments: args, directives, selectionSet, loc };
  }

  override parseName(): FieldNode["name"] {
    const { start, value } = this.expectToken(TokenKind.NAME);
    return { kind: Kind.NAME, value: shared(value), loc: this.spanFrom(start) as never };
  }
}
