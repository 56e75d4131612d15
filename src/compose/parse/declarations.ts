import type {
  ConstDirectiveNode,
  DefinitionNode,
  DirectiveDefinitionNode,
  NamedTypeNode,
  NameNode,
  OperationDefinitionNode,
  SchemaDefinitionNode,
  SchemaExtensionNode,
  StringValueNode,
  TypeDefinitionNode,
  TypeExtensionNode,
} from "graphql";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { spanOf } from "../../model/elements.js";
import type {
  Declaration,
  Declarations,
  DirectiveDefinition,
  Element,
  EnumValue,
  Field,
  InputValue,
  SchemaBlock,
  TypeKind,
  TypeLink,
} from "../../model/schema.js";
import { mentionsIn, typesOf } from "../../model/type-mentions.js";
import type { Module } from "../../project/modules.js";
import { type MarkerLookup, MemberParser, NONE } from "./member-parser.js";
import { parseFile } from "./sdl-parser.js";

interface Annotated {
  readonly name: NameNode;
  readonly description?: StringValueNode | undefined;
  readonly directives?: readonly ConstDirectiveNode[] | undefined;
}

const KINDS: Readonly<Record<string, TypeKind>> = {
  Object: "object",
  Interface: "interface",
  Union: "union",
  Enum: "enum",
  InputObject: "input",
  Scalar: "scalar",
};

export function typeKindOf({ kind }: TypeDefinitionNode | TypeExtensionNode): TypeKind {
  return KINDS[kind.slice(0, kind.indexOf("Type"))] as TypeKind;
}

/** `MemberParser` puts model members into the node's lists, although graphql's types say that they are syntax nodes. */
function asMembers<Member>(list: readonly unknown[] | undefined): Member[] {
  return (list ?? []) as Member[];
}

/** Turns one file's definitions into declarations. No later code sees a definition's syntax node. */
class DeclarationBuilder {
  readonly #parser: MemberParser;
  readonly #module: Module;

  constructor(parser: MemberParser, module: Module) {
    this.#parser = parser;
    this.#module = module;
  }

  /** Operations and fragments are skipped. */
  add(node: DefinitionNode, into: Declarations): void {
    if (node.kind === "DirectiveDefinition") into.directives.push(this.#directive(node));
    else if (node.kind === "SchemaDefinition" || node.kind === "SchemaExtension")
      into.schemaBlocks.push(this.#schemaBlock(node));
    else if (node.kind !== "OperationDefinition" && node.kind !== "FragmentDefinition")
      into.types.push(this.#type(node as TypeDefinitionNode | TypeExtensionNode));
  }

  #element(node: Annotated): Element {
    return {
      name: node.name.value,
      span: spanOf(node.name),
      module: this.#module,
      description: node.description?.value,
      directives: this.#parser.uses(node.directives, false),
      markers: this.#parser.uses(node.directives, true),
    };
  }

  #link(node: NamedTypeNode): TypeLink {
    return { name: node.name.value, span: spanOf(node), module: this.#module };
  }

  #type(node: TypeDefinitionNode | TypeExtensionNode): Declaration {
    const { name, span, module, description, directives, markers } = this.#element(node);
    const kind = typeKindOf(node);
    const listed = asMembers<Field & InputValue>("fields" in node ? node.fields : undefined);
    const fields = kind === "input" ? [] : listed;
    const inputFields = kind === "input" ? listed : [];
    const interfaces = (("interfaces" in node && node.interfaces) || NONE).map((link) => this.#link(link));
    const members = (("types" in node && node.types) || NONE).map((link) => this.#link(link));
    return {
      name,
      span,
      module,
      description,
      directives,
      markers,
      kind,
      interfaces,
      fields,
      inputFields,
      values: asMembers<EnumValue>("values" in node ? node.values : undefined),
      members,
      memberOf: NONE,
      root: undefined,
      isCore: false,
      coreName: undefined,
      writtenNames: NONE,
      hidden: false,
      model: undefined,
      resolveType: "none",
      coOwners: [],
      isExtension: node.kind.endsWith("Extension"),
      mentions: mentionsIn({ fields, inputFields, interfaces, members }),
    };
  }

  #directive(node: DirectiveDefinitionNode): DirectiveDefinition {
    const args = asMembers<InputValue>(node.arguments);
    return {
      ...this.#element(node),
      args,
      repeatable: node.repeatable,
      locations: node.locations.map((location) => location.value),
      mentions: typesOf(args),
    };
  }

  #schemaBlock(node: SchemaDefinitionNode | SchemaExtensionNode): SchemaBlock {
    const name = { kind: "Name", value: "schema", loc: node.loc } as NameNode;
    return {
      ...this.#element({ ...node, name }),
      isExtension: node.kind === "SchemaExtension",
      operations: (node.operationTypes ?? NONE).map(({ operation, type }) => ({
        operation,
        name: type.name.value,
        span: spanOf(type),
      })),
    };
  }
}

/** `query { me: User }`, or a block after a stray `}`, is a valid operation with aliases, and would be skipped. */
function warnIfMeantAsType(node: OperationDefinitionNode, diagnostics: Diagnostics): void {
  const looksLikeFields = node.selectionSet.selections.every(
    (field) => field.kind === "Field" && field.alias && /^[A-Z]/.test(field.name.value) && !field.selectionSet,
  );
  if (!looksLikeFields) return;
  diagnostics.warn("skipped-file", {
    message: "This block is a client's operation, so its fields are not part of the schema.",
    at: spanOf(node),
    hint: "Start it with `extend type Query` or another type, or move its fields into the type before it.",
  });
}

export type ModuleParser = (
  module: Module,
  lookUpMarker: MarkerLookup,
  into: Declarations,
  diagnostics: Diagnostics,
) => void;

export function parseModule(
  module: Module,
  lookUpMarker: MarkerLookup,
  into: Declarations,
  diagnostics: Diagnostics,
  sources = module.sources,
): void {
  for (const source of sources) {
    const parser = new MemberParser(source, module, lookUpMarker);
    const builder = new DeclarationBuilder(parser, module);
    function add(node: DefinitionNode): void {
      if (node.kind === "OperationDefinition") warnIfMeantAsType(node, diagnostics);
      builder.add(node, into);
    }
    parseFile(parser, add, diagnostics);
  }
}
