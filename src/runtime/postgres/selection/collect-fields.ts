import {
  type FieldNode,
  GraphQLIncludeDirective,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  GraphQLSkipDirective,
  getDirectiveValues,
  isAbstractType,
  Kind,
  type NamedTypeNode,
  type SelectionNode,
  type SelectionSetNode,
} from "graphql";

type Owner = { readonly selectionSet?: SelectionSetNode | undefined };

function isIncluded(node: SelectionNode, { variableValues }: GraphQLResolveInfo): boolean {
  if (!node.directives?.length) return true;
  return (
    getDirectiveValues(GraphQLSkipDirective, node, variableValues)?.if !== true &&
    getDirectiveValues(GraphQLIncludeDirective, node, variableValues)?.if !== false
  );
}

function appliesTo(
  type: GraphQLObjectType,
  condition: NamedTypeNode | undefined,
  { schema }: GraphQLResolveInfo,
): boolean {
  const conditionType = condition ? schema.getType(condition.name.value) : type;
  return conditionType === type || (isAbstractType(conditionType) && schema.isSubType(conditionType, type));
}

/**
 * The fields that the executor will resolve on a value of `type`, by their name in the schema. All aliases of a field
 * are listed together. `__typename` is left out, because it reads nothing.
 */
export function collectFields(
  owners: readonly Owner[],
  type: GraphQLObjectType,
  info: GraphQLResolveInfo,
): Map<string, FieldNode[]> {
  const fields = new Map<string, FieldNode[]>();
  const visitedFragments = new Set<string>();
  function visit({ selectionSet }: Owner): void {
    for (const node of selectionSet?.selections ?? []) {
      if (!isIncluded(node, info)) continue;
      if (node.kind === Kind.FIELD) {
        const name = node.name.value;
        if (name !== "__typename" && !fields.get(name)?.push(node)) fields.set(name, [node]);
      } else if (node.kind === Kind.INLINE_FRAGMENT) {
        if (appliesTo(type, node.typeCondition, info)) visit(node);
      } else if (!visitedFragments.has(node.name.value)) {
        visitedFragments.add(node.name.value);
        const fragment = info.fragments[node.name.value];
        if (fragment && appliesTo(type, fragment.typeCondition, info)) visit(fragment);
      }
    }
  }
  for (const owner of owners) visit(owner);
  return fields;
}

/** How many times the fields appear in a response. */
export function countAliases(nodes: readonly FieldNode[]): number {
  return nodes.length === 1 ? 1 : new Set(nodes.map(({ alias, name }) => (alias ?? name).value)).size;
}
