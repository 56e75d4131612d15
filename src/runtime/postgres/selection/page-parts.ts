// Works out which parts of a connection a query selects.
import { type FieldNode, type GraphQLResolveInfo, getNamedType, isObjectType } from "graphql";
import type { sourceOfField } from "../../schema/resolver-source.js";
import { collectFields, countAliases } from "./collect-fields.js";

export interface PageParts {
  readonly readsRows: boolean;
  /** Whether one more row is needed, to tell if there is another page. */
  readonly readsAhead: boolean;
  readonly hasEdges: boolean;
  readonly cursors: "none" | "first and last" | "all";
  readonly hasCount: boolean;
  /** True if a resolver that gqlx does not know will see the connection or one of its parts. */
  readonly isWhole: boolean;
  /** The type of the rows, and the `nodes` and `node` fields that select from them. */
  readonly rowType: unknown;
  readonly rowNodes: readonly FieldNode[];
  /** How many times each row appears in the response. */
  readonly copies: number;
}

interface Selected {
  readonly type: unknown;
  readonly nodes: readonly FieldNode[];
}

export function readPageParts(
  type: unknown,
  nodes: readonly FieldNode[],
  info: GraphQLResolveInfo,
  isBackward: boolean,
  sourceOf: typeof sourceOfField,
): PageParts {
  let isWhole = false;
  /** The selected fields by the property that each one reads. */
  function selectedIn(parent: Selected | undefined): Map<string, Selected> {
    const selected = new Map<string, Selected>();
    if (!parent) return selected;
    if (!isObjectType(parent.type)) {
      isWhole = true;
      return selected;
    }
    for (const [name, nodes] of collectFields(parent.nodes, parent.type, info)) {
      const field = parent.type.getFields()[name];
      const property = field && sourceOf(field)?.property;
      if (!field || property === undefined || selected.has(property)) isWhole = true;
      else selected.set(property, { type: getNamedType(field.type), nodes });
    }
    return selected;
  }

  const connection = selectedIn({ type, nodes });
  const [edges, listed] = [connection.get("edges"), connection.get("nodes")];
  const [edge, pageInfo] = [selectedIn(edges), selectedIn(connection.get("pageInfo"))];
  const node = edge.get("node");
  const readsAhead = pageInfo.has(isBackward ? "hasPreviousPage" : "hasNextPage");
  const hasEndCursors = pageInfo.has("startCursor") || pageInfo.has("endCursor");
  const hasCount = connection.has("totalCount");
  const aliases = (selected: Selected | undefined): number => (selected ? countAliases(selected.nodes) : 0);
  return {
    // A page that selects neither rows nor their count is still read, so that a missing permission always fails it.
    readsRows: readsAhead || hasEndCursors || edges !== undefined || listed !== undefined || !hasCount,
    readsAhead,
    hasEdges: edges !== undefined,
    cursors: edge.has("cursor") ? "all" : hasEndCursors ? "first and last" : "none",
    hasCount,
    isWhole,
    rowType: (listed ?? node)?.type,
    rowNodes: [...(listed?.nodes ?? []), ...(node?.nodes ?? [])],
    copies: aliases(listed) + aliases(edges) * aliases(node),
  };
}
