import type { GraphQLError } from "graphql";

/** Checks the string tag instead of `instanceof`, so that errors from a second copy of graphql match too. */
export function isGraphQLError(value: unknown): value is GraphQLError {
  return Object.prototype.toString.call(value) === "[object GraphQLError]";
}

/** Lists the value and each nested `originalError`. Every item except the last is a `GraphQLError`. */
export function wrapperChain(value: unknown): unknown[] {
  const layers = new Set([value]);
  for (const layer of layers) if (isGraphQLError(layer) && layer.originalError) layers.add(layer.originalError);
  return [...layers];
}
