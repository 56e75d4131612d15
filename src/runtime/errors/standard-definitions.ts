// The standard catalog as plain data, so that the compiler can read it too.

export const STANDARD_CATALOG = "StandardError";
export const STANDARD_MODULE = "gqlx";

export const STANDARD_ERRORS = {
  NOT_FOUND: { status: 404, message: "Not found" },
  INVALID_INPUT: { status: 400, message: "Invalid input" },
  UNAUTHENTICATED: { status: 401, message: "Authentication is required" },
  PERMISSION_DENIED: { status: 403, message: "Permission denied" },
  CONFLICT: { status: 409, message: "The request conflicts with existing data" },
  BUSINESS_RULE: { status: 422, message: "The request breaks a business rule" },
  RATE_LIMITED: { status: 429, message: "Too many requests" },
  DATABASE: { status: 503, message: "The database is unavailable" },
  EXTERNAL_SERVICE: { status: 502, message: "An external service failed" },
  INTERNAL: { status: 500, message: "Internal Server Error" },
} as const;

export type StandardCode = keyof typeof STANDARD_ERRORS;
