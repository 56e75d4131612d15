// Lists the names in parsed GraphQL, each with what it refers to and with what else could stand in its place.
import {
  type ArgumentNode,
  type DefinitionNode,
  type DirectiveNode,
  type ExecutableDefinitionNode,
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  isExecutableDefinitionNode,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  type NameNode,
  type SelectionSetNode,
  type TypeDefinitionNode,
  type TypeExtensionNode,
  type TypeNode,
  type ValueNode,
} from "graphql";
import { typeKindOf } from "../../../compose/parse/declarations.js";
import { TYPE_LOCATIONS } from "../../../compose/rules/directive-uses.js";
import { INPUT_KINDS, RESULT_KINDS } from "../../../compose/rules/known-types.js";
import { spanOf } from "../../../model/elements.js";
import type { InputValue, TypeKind } from "../../../model/schema.js";
import { INTERPOLATED } from "../../../operations/file.js";
import type { SchemaLookup } from "../model/schema-lookup.js";
import { type DirectiveHost, namesInMarker } from "./marker-strings.js";
import type { Expectation, Name } from "./name.js";
import { FILLER } from "./repair.js";

const COMPOSITE_KINDS: readonly TypeKind[] = ["object", "interface", "union"];

interface Named {
  readonly name: NameNode;
}

const namesOf = (nodes: readonly Named[] = []): string[] => nodes.map(({ name }) => name.value);

export function namedTypeOf(type: TypeNode): NameNode {
  return type.kind === Kind.NAMED_TYPE ? type.name : namedTypeOf(type.type);
}

class NameCollector {
  readonly names: Name[] = [];
  readonly #schema: SchemaLookup;
  readonly #definition: DefinitionNode;

  constructor(schema: SchemaLookup, node: DefinitionNode) {
    this.#schema = schema;
    this.#definition = node;
    if (isExecutableDefinitionNode(node)) this.#executable(node);
    else if (isTypeDefinitionNode(node) || isTypeExtensionNode(node)) this.#typeDeclaration(node);
    else if (node.kind === Kind.DIRECTIVE_DEFINITION) {
      this.#add("directive", "", node.name, "definition");
      this.#inputValues("argument", `@${node.name.value}`, node.arguments);
    } else if (node.kind === Kind.SCHEMA_DEFINITION || node.kind === Kind.SCHEMA_EXTENSION) {
      this.#directives(node.directives, "SCHEMA");
      for (const { type } of node.operationTypes ?? []) this.#type(type, { typeKinds: ["object"] });
    }
  }

  #add(kind: Name["kind"], owner: string, node: NameNode, role: Name["role"], expected?: Expectation): string {
    const name = kind === "type" ? this.#schema.publicNameOf(node.value) : node.value;
    if (name !== FILLER && name !== INTERPOLATED)
      this.names.push({ kind, owner, name, role, span: spanOf(node), expected, within: this.#definition });
    return name;
  }

  #type(type: TypeNode, expected: Expectation): string {
    return this.#add("type", "", namedTypeOf(type), "use", expected);
  }

  #typeDeclaration(node: TypeDefinitionNode | TypeExtensionNode): void {
    const kind = typeKindOf(node);
    const role = isTypeExtensionNode(node) ? "extension" : "definition";
    const type = this.#add("type", "", node.name, role, { typeKinds: [kind] });
    this.#directives(node.directives, TYPE_LOCATIONS[kind], { type });
    const links = ("interfaces" in node && node.interfaces) || ("types" in node && node.types) || [];
    const expected: Expectation = {
      typeKinds: [kind === "union" ? "object" : "interface"],
      taken: [type, ...namesOf(links)],
    };
    for (const link of links) this.#type(link, expected);
    for (const value of ("values" in node && node.values) || []) {
      this.#add("value", type, value.name, "definition");
      this.#directives(value.directives, "ENUM_VALUE", { type });
    }
    const fields = ("fields" in node && node.fields) || [];
    if (kind === "input") this.#inputValues("field", type, fields as readonly InputValueDefinitionNode[]);
    else for (const field of fields) this.#fieldDefinition(type, field as FieldDefinitionNode);
  }

  #fieldDefinition(type: string, node: FieldDefinitionNode): void {
    const field = this.#add("field", type, node.name, "definition");
    this.#inputValues("argument", `${type}.${field}`, node.arguments);
    const result = this.#type(node.type, { typeKinds: RESULT_KINDS });
    this.#directives(node.directives, "FIELD_DEFINITION", { type, field, result });
  }

  #inputValues(kind: "field" | "argument", owner: string, nodes: readonly InputValueDefinitionNode[] = []): void {
    for (const { name, type, defaultValue, directives } of nodes) {
      this.#add(kind, owner, name, "definition");
      const typeName = this.#type(type, { typeKinds: INPUT_KINDS });
      if (defaultValue) this.#value(defaultValue, typeName);
      this.#directives(directives, kind === "field" ? "INPUT_FIELD_DEFINITION" : "ARGUMENT_DEFINITION");
    }
  }

  #executable(node: ExecutableDefinitionNode): void {
    const isFragment = node.kind === Kind.FRAGMENT_DEFINITION;
    if (node.name) this.#add(isFragment ? "fragment" : "operation", "", node.name, "definition");
    for (const { variable, type, defaultValue, directives } of node.variableDefinitions ?? []) {
      this.#add("variable", "", variable.name, "definition");
      const typeName = this.#type(type, { typeKinds: INPUT_KINDS });
      if (defaultValue) this.#value(defaultValue, typeName);
      this.#directives(directives, "VARIABLE_DEFINITION");
    }
    this.#directives(node.directives, isFragment ? "FRAGMENT_DEFINITION" : node.operation.toUpperCase());
    const parent = isFragment
      ? this.#type(node.typeCondition, { typeKinds: COMPOSITE_KINDS })
      : this.#schema.rootOf(node.operation);
    this.#selections(node.selectionSet, parent);
  }

  /** `parentType` is empty inside a field that the schema lacks. */
  #selections({ selections }: SelectionSetNode, parentType: string): void {
    for (const node of selections) {
      if (node.kind === Kind.FIELD) {
        const name = this.#add("field", parentType, node.name, "use");
        const field = this.#schema.field(parentType, name);
        this.#arguments(node.arguments, `${parentType}.${name}`, field?.args);
        this.#directives(node.directives, "FIELD");
        if (node.selectionSet) this.#selections(node.selectionSet, this.#schema.publicNameOf(field?.type.name ?? ""));
      } else if (node.kind === Kind.FRAGMENT_SPREAD) {
        this.#add("fragment", "", node.name, "use", { parentType });
        this.#directives(node.directives, "FRAGMENT_SPREAD");
      } else {
        const type = node.typeCondition && this.#type(node.typeCondition, { typeKinds: COMPOSITE_KINDS, parentType });
        this.#directives(node.directives, "INLINE_FRAGMENT");
        this.#selections(node.selectionSet, type ?? parentType);
      }
    }
  }

  #directives(nodes: readonly DirectiveNode[] = [], location: string, host: DirectiveHost = {}): void {
    const expected = { location, taken: namesOf(nodes) };
    for (const node of nodes) {
      const name = this.#add("directive", "", node.name, "use", expected);
      const marker = this.#schema.markerNameOf(name);
      const order = marker === "paginate" ? this.#schema.pagingOf(host.result ?? "")?.order : undefined;
      const args = this.#schema
        .directive(name)
        ?.args.map((arg) => (order && arg.name === "orderBy" ? { ...arg, type: { ...arg.type, name: order } } : arg));
      this.#arguments(node.arguments, `@${name}`, args);
      if (marker === undefined) continue;
      const found = namesInMarker(this.#schema, marker, node, host);
      for (const other of found.names) this.names.push({ ...other, within: this.#definition });
      for (const [selectionSet, type] of found.selections) this.#selections(selectionSet, type);
    }
  }

  #arguments(nodes: readonly ArgumentNode[] = [], owner: string, declared: readonly InputValue[] = []): void {
    const expected = { taken: namesOf(nodes) };
    for (const { name, value } of nodes) {
      this.#add("argument", owner, name, "use", expected);
      this.#value(value, declared.find((arg) => arg.name === name.value)?.type.name ?? "");
    }
  }

  #value(node: ValueNode, type: string): void {
    if (node.kind === Kind.VARIABLE) this.#add("variable", "", node.name, "use");
    else if (node.kind === Kind.ENUM) this.#add("value", type, { ...node, kind: Kind.NAME }, "use");
    else if (node.kind === Kind.LIST) for (const item of node.values) this.#value(item, type);
    else if (node.kind === Kind.OBJECT) {
      const declared = this.#schema.type(type)?.inputFields ?? [];
      const expected = { taken: namesOf(node.fields) };
      for (const { name, value } of node.fields) {
        this.#add("field", type, name, "use", expected);
        this.#value(value, declared.find((field) => field.name === name.value)?.type.name ?? "");
      }
    }
  }
}

export function namesIn(definitions: readonly DefinitionNode[], schema: SchemaLookup): Name[] {
  return definitions.flatMap((node) => new NameCollector(schema, node).names);
}
