import type { GraphQLError } from "graphql";

/** By its tag, so that errors from a second copy of graphql count. */
export function isGraphQLError(value: unknown): value is GraphQLError {
  return Object.prototype.toString.call(value) === "[object GraphQLError]";
}

/** The value, then what graphql and servers wrapped in it. Only the last can be other than a `GraphQLError`. */
export function layersOf(value: unknown): unknown[] {
  const layers = new Set([value]);
  for (const layer of layers) if (isGraphQLError(layer) && layer.originalError) layers.add(layer.originalError);
  return [...layers];
}
