import { findFailure } from "./failures.js";
import { isServiceError, type ServiceError } from "./service-error.js";
import { StandardError } from "./standard.js";
import { layersOf } from "./wrappers.js";

/**
 * A catalog error stays as it is, also inside graphql's wrapper. Anything else becomes a `StandardError` that has the
 * value as its cause and none of its text.
 */
export function toServiceError(value: unknown): ServiceError {
  return (
    layersOf(value).find(isServiceError) ?? StandardError[findFailure(value)?.code ?? "INTERNAL"]({}, { cause: value })
  );
}
