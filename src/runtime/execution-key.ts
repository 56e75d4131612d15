import type { GraphQLResolveInfo } from "graphql";

/**
 * Returns an object that is unique to one execution, since a server may reuse its context. The events of a subscription
 * may share their variables and even their value, but each event has its own path object for the root field.
 */
export function executionKey({ operation, variableValues, path }: GraphQLResolveInfo): object {
  if (operation.operation !== "subscription") return variableValues;
  let root = path;
  while (root.prev) root = root.prev;
  return root;
}
