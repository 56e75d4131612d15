// Divides the members of an interface or a union into groups whose results have the same type.
import { type GraphQLObjectType, Kind } from "graphql";
import { append, getOrCreate } from "../../../util/collections.js";
import type { CheckedClient } from "../check-client.js";
import { type Collected, type FieldCollector, fieldOf, type Selected } from "./collect-fields.js";

type Members = readonly GraphQLObjectType[];

function groupBy(members: Members, keyOf: (type: GraphQLObjectType) => string): Members[] {
  const groups = new Map<string, GraphQLObjectType[]>();
  for (const type of members) append(groups, keyOf(type), type);
  return [...groups.values()];
}

/** Groups the members to which the same fragments apply, so that their fields are collected once. */
export function groupByFragments(
  { fragments }: CheckedClient,
  collector: FieldCollector,
  selected: readonly Selected[],
  members: Members,
): Members[] {
  if (members.length === 1) return [members];
  const conditions = new Set<string>();
  const selectionSets = new Set(selected.map(({ selectionSet }) => selectionSet));
  for (const { selections } of selectionSets) {
    for (const node of selections) {
      const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node;
      if (!fragment || fragment.kind === Kind.FIELD) continue;
      if (fragment.typeCondition) conditions.add(fragment.typeCondition.name.value);
      selectionSets.add(fragment.selectionSet);
    }
  }
  const keys = new Map<GraphQLObjectType, string>();
  for (const name of conditions)
    for (const type of collector.membersOf(name)) keys.set(type, `${keys.get(type) ?? ""} ${name}`);
  const others = members.filter((type) => !keys.has(type));
  const named = groupBy(
    members.filter((type) => keys.has(type)),
    (type) => keys.get(type) ?? "",
  );
  return others.length > 0 ? [...named, others] : named;
}

/** Splits a group where an implementer narrows or deprecates one of the selected fields. */
export class FieldVariants {
  readonly #signatures = new Map<unknown, string>();

  split(group: Members, { fields }: Collected): Members[] {
    const names = [...fields.values()]
      .map(([first]) => first?.node.name.value ?? "")
      .filter((name) => name !== "__typename");
    if (group.length === 1 || names.length === 0) return [group];
    return groupBy(group, (type) => names.map((name) => this.#signatureOf(type, name)).join());
  }

  #signatureOf(type: GraphQLObjectType, name: string): string {
    const field = fieldOf(type, name);
    return getOrCreate(this.#signatures, field, () => `${field?.type} ${field?.deprecationReason}`);
  }
}
