// What the handler does by itself, as data, which the OpenAPI document reads too.

export const HANDLER_ERRORS = {
  METHOD_NOT_ALLOWED: { status: 405, message: "Method not allowed" },
  PAYLOAD_TOO_LARGE: { status: 413, message: "The body is too large" },
} as const;

/** Lists the fields of a successful response that are null because they failed. */
export const FIELD_ERRORS_HEADER = "Gqlx-Field-Errors";

export const ERROR_EVENT = "error";

export function hasNoBody(status: number): boolean {
  return status === 204 || status === 205;
}

/** The name in a path's segment such as `{id}`. */
export function parameterIn(segment: string): string | undefined {
  return /^\{(\w+)\}$/.exec(segment)?.[1];
}
