import type { GraphQLError } from "graphql";
import { isGraphQLError, wrapperChain } from "./wrappers.js";

/** The request errors that graphql and Yoga report without a location, code or status. */
const UNLOCATED_REQUEST_ERRORS =
  /^(Must provide (an operation|operation name)|Unknown operation named|Too many (validation errors|errors processing variables)|(Missing m|M)ultipart form field)\b/;

/** A wrapper may point at the document too, so this also requires a message that differs from the inner error's. */
function isDocumentError(layer: unknown): boolean {
  return (
    isGraphQLError(layer) && Boolean(layer.nodes ?? layer.source) && layer.message !== layer.originalError?.message
  );
}

/** A null variable for a non-null argument is detected only when the field runs, so this error has a path. */
function isArgumentError(layer: unknown): boolean {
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
 * Whether the error is about what the client sent. A missing path does not prove that, because errors from creating the
 * context or from a subscription's source have no path either.
 */
export function isRequestError(error: GraphQLError): boolean {
  const layers = wrapperChain(error);
  if (layers.some((layer) => isGraphQLError(layer) && layer.path)) return isArgumentError(layers.at(-1));
  return (
    layers.some(isDocumentError) ||
    hasClientStatus(error) ||
    (layers.every(isGraphQLError) && UNLOCATED_REQUEST_ERRORS.test(error.message))
  );
}

/** graphql puts its suggestion last, after any text of the client's. */
export function withoutHint(message: string): string {
  const start = message.lastIndexOf(" Did you mean ");
  return start !== -1 && message.endsWith("?") ? message.slice(0, start) : message;
}
