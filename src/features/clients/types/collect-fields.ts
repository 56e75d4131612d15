// The specification's CollectFields, for all values of the variables at once.
import {
  type DirectiveNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
  isAbstractType,
  Kind,
  type NamedTypeNode,
  SchemaMetaFieldDef,
  type SelectionSetNode,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
} from "graphql";
import { append, getOrCreate } from "../../../util/collections.js";
import { MAX_SELECTION_STEPS } from "../../../util/size-limits.js";
import type { CheckedClient } from "../check-client.js";
import { type Condition, ConditionReader } from "./conditions.js";
import type { Style } from "./style.js";

/** One of the selection sets that are merged for a value. */
export interface Selected {
  readonly selectionSet: SelectionSetNode;
  readonly condition: Condition;
}

export interface Occurrence {
  readonly node: FieldNode;
  readonly condition: Condition;
}

export interface Collected {
  /** By response key. */
  readonly fields: Map<string, Occurrence[]>;
  /** The fragments whose fields are hidden by masking. */
  readonly masked: Map<FragmentDefinitionNode, Condition[]>;
}

/** Its message names the limit, as a clause. */
export class TooLargeError extends Error {}

const META_FIELDS = new Map(
  [TypeNameMetaFieldDef, SchemaMetaFieldDef, TypeMetaFieldDef].map((field) => [field.name, field]),
);

export function fieldOf(type: GraphQLObjectType, name: string): GraphQLField<unknown, unknown> | undefined {
  return type.getFields()[name] ?? META_FIELDS.get(name);
}

export function possibleTypesOf(schema: GraphQLSchema, type: GraphQLCompositeType): readonly GraphQLObjectType[] {
  return isAbstractType(type) ? schema.getPossibleTypes(type) : [type];
}

export function isUnmaskMarker({ name }: DirectiveNode): boolean {
  return name.value === "_unmask";
}

export class FieldCollector {
  readonly #client: CheckedClient;
  readonly #isMasking: boolean;
  readonly #conditions: ConditionReader;
  readonly #members = new Map<string, ReadonlySet<GraphQLObjectType>>();
  #steps = 0;

  constructor(client: CheckedClient, conditions: Style["conditions"], isMasking: boolean) {
    this.#client = client;
    this.#isMasking = isMasking;
    this.#conditions = new ConditionReader(conditions);
  }

  /** The limit on the work applies to each definition. */
  startDefinition(): void {
    this.#steps = 0;
  }

  /** The object types that a fragment on the named type applies to. */
  membersOf(name: string): ReadonlySet<GraphQLObjectType> {
    const { schema } = this.#client;
    return getOrCreate(
      this.#members,
      name,
      () => new Set(possibleTypesOf(schema, schema.getType(name) as GraphQLCompositeType)),
    );
  }

  collect(selected: readonly Selected[], type: GraphQLObjectType): Collected {
    const collected: Collected = { fields: new Map(), masked: new Map() };
    let entered: Set<string> | undefined;
    const applies = (condition: NamedTypeNode | undefined): boolean =>
      !condition || this.membersOf(condition.name.value).has(type);
    const visit = ({ selections }: SelectionSetNode, outer: Condition): void => {
      this.#steps += selections.length;
      if (this.#steps > MAX_SELECTION_STEPS)
        throw new TooLargeError(`it has more than ${MAX_SELECTION_STEPS.toLocaleString("en")} selections`);
      for (const node of selections) {
        const isMasked = node.kind === Kind.FRAGMENT_SPREAD && this.#isMasked(node);
        const condition = node.directives?.length ? this.#conditions.of(node, outer, isMasked) : outer;
        if (!condition) continue;
        if (node.kind === Kind.FIELD) append(collected.fields, (node.alias ?? node.name).value, { node, condition });
        else if (node.kind === Kind.INLINE_FRAGMENT) {
          if (applies(node.typeCondition)) visit(node.selectionSet, condition);
        } else {
          const fragment = this.#client.fragments.get(node.name.value);
          const key = `${node.name.value} ${isMasked} ${condition}`;
          entered ??= new Set();
          if (!fragment || !applies(fragment.typeCondition) || entered.has(key)) continue;
          entered.add(key);
          if (isMasked) append(collected.masked, fragment, condition);
          else visit(fragment.selectionSet, condition);
        }
      }
    };
    for (const { selectionSet, condition } of selected) visit(selectionSet, condition);
    return collected;
  }

  /** Apollo Client unmasks one spread, and gql.tada a fragment. */
  #isMasked(spread: FragmentSpreadNode): boolean {
    if (!this.#isMasking || spread.directives?.some(({ name }) => name.value === "unmask")) return false;
    return !this.#client.fragments.get(spread.name.value)?.directives?.some(isUnmaskMarker);
  }
}
