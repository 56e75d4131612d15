import { findInfrastructureError } from "./infrastructure.js";
import { isServiceError, type ServiceError } from "./service-error.js";
import { StandardError } from "./standard.js";
import { wrapperChain } from "./wrappers.js";

/**
 * Converts any thrown value to a catalog error. A catalog error is returned unchanged, or unwrapped if graphql has
 * wrapped it. Known database and network errors become the matching `StandardError`, and anything else becomes
 * `INTERNAL`. The new error has the original value as its `cause`, and includes none of its text.
 */
export function toServiceError(value: unknown): ServiceError {
  return (
    wrapperChain(value).find(isServiceError) ??
    StandardError[findInfrastructureError(value)?.code ?? "INTERNAL"]({}, { cause: value })
  );
}
