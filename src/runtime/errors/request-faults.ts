import type { GraphQLError } from "graphql";
import { isGraphQLError, layersOf } from "./wrappers.js";

/** The faults that graphql and Yoga report with no place, code or status. */
const UNPLACED =
  /^(Must provide (an operation|operation name)|Unknown operation named|Too many (validation errors|errors processing variables)|(Missing m|M)ultipart form field)\b/;

/** A wrapper may point at the document too, but it has no words of its own. */
function blamesDocument(layer: unknown): boolean {
  return (
    isGraphQLError(layer) && Boolean(layer.nodes ?? layer.source) && layer.message !== layer.originalError?.message
  );
}

/** A variable that is null where its argument cannot be shows only when the field runs. */
function blamesArgument(layer: unknown): boolean {
  return (
    isGraphQLError(layer) &&
    layer.message.startsWith('Argument "') &&
    /^Variable$|Value$/.test(layer.nodes?.[0]?.kind ?? "")
  );
}

function hasClientStatus(layer: unknown): boolean {
  if (!isGraphQLError(layer) || layer.originalError) return false;
  const status = (layer.extensions.http as { status?: number } | null | undefined)?.status;
  return status !== undefined && status >= 400 && status < 500;
}

/**
 * Whether the error is about what the client sent. To have no path is not enough: neither has a failure to create the
 * context, or of a subscription's source.
 */
export function isRequestFault(error: GraphQLError): boolean {
  const layers = layersOf(error);
  if (layers.some((layer) => isGraphQLError(layer) && layer.path)) return blamesArgument(layers.at(-1));
  return (
    layers.some(blamesDocument) ||
    hasClientStatus(error) ||
    (layers.every(isGraphQLError) && UNPLACED.test(error.message))
  );
}

/** graphql puts its suggestion last, after any text of the client's. */
export function withoutHint(message: string): string {
  const start = message.lastIndexOf(" Did you mean ");
  return start !== -1 && message.endsWith("?") ? message.slice(0, start) : message;
}
