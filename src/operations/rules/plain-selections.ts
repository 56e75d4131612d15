// A fast path for validation. Most selections have no variable and no directive, and a few lookups show that they are
// valid. graphql's rules check every other selection, and so they still write every message.
import {
  type ArgumentNode,
  doTypesOverlap,
  type FieldNode,
  type GraphQLArgument,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  isCompositeType,
  isRequiredArgument,
  isUnionType,
  Kind,
  type NamedTypeNode,
  type SelectionNode,
  type SelectionSetNode,
  type ValidationContext,
  valueFromAST,
} from "graphql";
import { getOrCreate } from "../../util/collections.js";

export interface KnownField {
  readonly definition: GraphQLField<unknown, unknown>;
  /** Undefined for a scalar or an enum. */
  readonly composite: GraphQLCompositeType | undefined;
  readonly required: readonly GraphQLArgument[];
}

const PLAIN_VALUES: ReadonlySet<Kind> = new Set([Kind.INT, Kind.FLOAT, Kind.STRING, Kind.BOOLEAN]);

/** Looks up what a selection refers to. The fields of introspection are unknown to it. */
export class SchemaLookup {
  readonly #schema: GraphQLSchema;
  readonly #fields = new Map<GraphQLCompositeType, Map<string, KnownField>>();

  constructor(schema: GraphQLSchema) {
    this.#schema = schema;
  }

  field(parent: GraphQLCompositeType, name: string): KnownField | undefined {
    const fields = getOrCreate(this.#fields, parent, () => new Map());
    const known = fields.get(name);
    const definition = known || isUnionType(parent) ? undefined : parent.getFields()[name];
    if (!definition) return known;
    const composite = compositeOrUndefined(getNamedType(definition.type));
    const field = { definition, composite, required: definition.args.filter(isRequiredArgument) };
    fields.set(name, field);
    return field;
  }

  /** The type that a fragment's selections are on. */
  condition(node: NamedTypeNode | undefined, parent?: GraphQLCompositeType): GraphQLCompositeType | undefined {
    return node ? compositeOrUndefined(this.#schema.getType(node.name.value)) : parent;
  }
}

function compositeOrUndefined(type: GraphQLNamedType | undefined): GraphQLCompositeType | undefined {
  return isCompositeType(type) ? type : undefined;
}

function arePlainArguments(nodes: readonly ArgumentNode[], { definition, required }: KnownField): boolean {
  const indexOf = (name: string): number => nodes.findIndex((node) => node.name.value === name);
  const isPlain = ({ name, value }: ArgumentNode, index: number): boolean => {
    const argument = definition.args.find((it) => it.name === name.value);
    if (!argument || typeof argument.deprecationReason === "string" || indexOf(name.value) !== index) return false;
    return PLAIN_VALUES.has(value.kind) && valueFromAST(value, argument.type) !== undefined;
  };
  return nodes.every(isPlain) && required.every(({ name }) => indexOf(name) >= 0);
}

/** Finds the selections in which no rule can find a problem, apart from the rules that compare several selections. */
export class PlainSelections {
  readonly #context: ValidationContext;
  readonly #lookup: SchemaLookup;
  /** Saves walking down to a variable again from each level above it. */
  readonly #notPlain = new Set<SelectionSetNode>();

  constructor(context: ValidationContext, lookup: SchemaLookup) {
    this.#context = context;
    this.#lookup = lookup;
  }

  has(node: SelectionNode, parent: GraphQLCompositeType): boolean {
    if (node.directives?.length) return false;
    if (node.kind === Kind.FIELD) return this.#hasField(node, parent);
    const fragment = node.kind === Kind.FRAGMENT_SPREAD ? this.#context.getFragment(node.name.value) : node;
    const type = fragment && this.#lookup.condition(fragment.typeCondition, parent);
    if (!type || !doTypesOverlap(this.#context.getSchema(), type, parent)) return false;
    return node.kind === Kind.FRAGMENT_SPREAD || this.#hasAll(node.selectionSet, type);
  }

  #hasField({ name, arguments: args = [], selectionSet }: FieldNode, parent: GraphQLCompositeType): boolean {
    if (name.value === "__typename") return args.length === 0 && !selectionSet;
    const field = this.#lookup.field(parent, name.value);
    if (!field || typeof field.definition.deprecationReason === "string") return false;
    if (args.length + field.required.length > 0 && !arePlainArguments(args, field)) return false;
    return selectionSet && field.composite
      ? this.#hasAll(selectionSet, field.composite)
      : !selectionSet && !field.composite;
  }

  #hasAll(selectionSet: SelectionSetNode, parent: GraphQLCompositeType): boolean {
    if (this.#notPlain.has(selectionSet)) return false;
    const isPlain = selectionSet.selections.every((node) => this.has(node, parent));
    if (!isPlain) this.#notPlain.add(selectionSet);
    return isPlain;
  }
}
