// The handler's built-in behaviour as plain data, so that the OpenAPI generator can read it too.

export const HANDLER_ERRORS = {
  METHOD_NOT_ALLOWED: { status: 405, message: "Method not allowed" },
  PAYLOAD_TOO_LARGE: { status: 413, message: "The body is too large" },
  BODY_ALREADY_READ: { status: 500, message: "The body was read before it reached the handler" },
} as const;

/** Lists the fields of a successful response that are null because they failed. */
export const FIELD_ERRORS_HEADER = "Gqlx-Field-Errors";

export const ERROR_EVENT = "error";

export function hasNoBody(status: number): boolean {
  return status === 204 || status === 205;
}

/** Returns the parameter name in a path segment such as `{id}`, or undefined for a static segment. */
export function parameterIn(segment: string): string | undefined {
  return /^\{(\w+)\}$/.exec(segment)?.[1];
}
