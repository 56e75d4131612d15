import type {
  ConstDirectiveNode,
  DefinitionNode,
  DirectiveDefinitionNode,
  FieldDefinitionNode,
  InputValueDefinitionNode,
  NamedTypeNode,
  NameNode,
  SchemaDefinitionNode,
  SchemaExtensionNode,
  StringValueNode,
  TypeDefinitionNode,
  TypeExtensionNode,
  TypeNode,
} from "graphql";
import type { Module } from "../project/modules.js";
import { spanOf } from "./elements.js";
import type {
  Declaration,
  DirectiveDefinition,
  DirectiveUse,
  Element,
  Field,
  InputValue,
  Link,
  SchemaBlock,
  TypeKind,
  TypeName,
  TypeRef,
} from "./model.js";

/** What the modules wrote, in the model's terms but not yet merged. */
export interface Declarations {
  readonly types: Declaration[];
  readonly directives: DirectiveDefinition[];
  readonly schemaBlocks: SchemaBlock[];
}

/** The marker that a directive's name stands for, if any. */
export type MarkerNamer = (name: string) => string | undefined;

interface Annotated {
  readonly name: NameNode;
  readonly description?: StringValueNode | undefined;
  readonly directives?: readonly ConstDirectiveNode[] | undefined;
}

const NONE: readonly never[] = [];
const NULLABLE = [false];
const NON_NULL = [true];
const KINDS: Readonly<Record<string, TypeKind>> = {
  Object: "object",
  Interface: "interface",
  Union: "union",
  Enum: "enum",
  InputObject: "input",
  Scalar: "scalar",
};

/** Turns one module's syntax trees into declarations. It is the last code that sees a definition's AST. */
export class Declarer {
  readonly #module: Module;
  readonly #markerNamed: MarkerNamer;
  readonly #into: Declarations;
  #mentions: TypeName[] = [];

  constructor(module: Module, markerNamed: MarkerNamer, into: Declarations) {
    this.#module = module;
    this.#markerNamed = markerNamed;
    this.#into = into;
  }

  /** Returns false for an operation or a fragment, which is passed over. */
  declare(node: DefinitionNode): boolean {
    this.#mentions = [];
    switch (node.kind) {
      case "OperationDefinition":
      case "FragmentDefinition":
        return false;
      case "DirectiveDefinition":
        this.#into.directives.push(this.#directive(node));
        return true;
      case "SchemaDefinition":
      case "SchemaExtension":
        this.#into.schemaBlocks.push(this.#schemaBlock(node));
        return true;
      default:
        this.#into.types.push(this.#type(node as TypeDefinitionNode | TypeExtensionNode));
        return true;
    }
  }

  #uses(nodes: readonly ConstDirectiveNode[] | undefined, asMarkers: boolean): readonly DirectiveUse[] {
    if (!nodes?.length) return NONE;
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
    return uses;
  }

  #element(node: Annotated): Element {
    return {
      name: node.name.value,
      span: spanOf(node.name),
      module: this.#module,
      description: node.description?.value,
      directives: this.#uses(node.directives, false),
      markers: this.#uses(node.directives, true),
    };
  }

  #typeRef(node: TypeNode): TypeRef {
    const levels: boolean[] = [];
    for (let outer = node; ; ) {
      const inner = outer.kind === "NonNullType" ? outer.type : outer;
      levels.push(inner !== outer);
      if (inner.kind === "NamedType") {
        const nonNull = levels.length > 1 ? levels : levels[0] ? NON_NULL : NULLABLE;
        const type = { name: inner.name.value, span: spanOf(inner), nonNull };
        this.#mentions.push(type);
        return type;
      }
      outer = inner.type;
    }
  }

  #link(node: NamedTypeNode): Link {
    const link = { name: node.name.value, span: spanOf(node), module: this.#module };
    this.#mentions.push(link);
    return link;
  }

  // Fields and input values are most of a schema, so their properties are spelled out: a spread is far slower.
  #inputValue(node: InputValueDefinitionNode): InputValue {
    const { name, span, module, description, directives, markers } = this.#element(node);
    const type = this.#typeRef(node.type);
    return {
      name,
      span,
      module,
      description,
      directives,
      markers,
      type,
      defaultValue: node.defaultValue,
      property: name,
    };
  }

  #field(node: FieldDefinitionNode): Field {
    const { name, span, module, description, directives, markers } = this.#element(node);
    return {
      name,
      span,
      module,
      description,
      directives,
      markers,
      args: node.arguments?.length ? node.arguments.map((arg) => this.#inputValue(arg)) : NONE,
      type: this.#typeRef(node.type),
      property: name,
      hidden: false,
      isData: false,
      resolver: "none",
      inheritedFrom: undefined,
    };
  }

  #type(node: TypeDefinitionNode | TypeExtensionNode): Declaration {
    const { name, span, module, description, directives, markers } = this.#element(node);
    const kind = KINDS[node.kind.slice(0, node.kind.indexOf("Type"))] as TypeKind;
    const fields: readonly unknown[] = ("fields" in node && node.fields) || NONE;
    return {
      name,
      span,
      module,
      description,
      directives,
      markers,
      kind,
      interfaces: (("interfaces" in node && node.interfaces) || NONE).map((link) => this.#link(link)),
      fields: kind === "input" ? [] : fields.map((field) => this.#field(field as FieldDefinitionNode)),
      inputFields: kind === "input" ? fields.map((field) => this.#inputValue(field as InputValueDefinitionNode)) : [],
      values: (("values" in node && node.values) || NONE).map((value) => this.#element(value)),
      members: (("types" in node && node.types) || NONE).map((link) => this.#link(link)),
      root: undefined,
      isCore: false,
      coreName: undefined,
      hidden: false,
      model: undefined,
      resolveType: "none",
      coOwners: [],
      isExtension: node.kind.endsWith("Extension"),
      mentions: this.#mentions,
    };
  }

  #directive(node: DirectiveDefinitionNode): DirectiveDefinition {
    return {
      ...this.#element(node),
      args: (node.arguments ?? NONE).map((arg) => this.#inputValue(arg)),
      repeatable: node.repeatable,
      locations: node.locations.map((location) => location.value),
      mentions: this.#mentions,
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
