// The scalars in the SDL that `gqlx postgres` writes. The prefix avoids clashes with a project's own DateTime or JSON.

export const POSTGRES_PREFIX = "Pg";

/** Each scalar's description, keyed by its name in the `scalars` export of gqlx/postgres. */
export const POSTGRES_SCALARS = {
  BigInt: "A whole number of 64 bits, as a string.",
  Date: "A day, such as 2030-01-31.",
  DateTime: "An instant in ISO 8601, such as 2030-01-31T09:30:00Z.",
  Decimal: "An exact number, as a string.",
  Float: 'A floating-point number, or "NaN", "Infinity" or "-Infinity".',
  JSON: "Any JSON value.",
  LocalDateTime: "A day and a time without a zone, such as 2030-01-31T09:30:00.",
  LocalTime: "A time of day, such as 09:30:00.",
  UUID: "A UUID, as a string.",
} as const;

export type PostgresScalar = keyof typeof POSTGRES_SCALARS;

/** Returns `Date` for `PgDate`, and undefined for a name that is not a PostgreSQL scalar. */
export function postgresScalar(name: string): PostgresScalar | undefined {
  const rest = name.slice(POSTGRES_PREFIX.length);
  return name.startsWith(POSTGRES_PREFIX) && Object.hasOwn(POSTGRES_SCALARS, rest)
    ? (rest as PostgresScalar)
    : undefined;
}

/** The TypeScript type of the scalar's values in resolvers. */
export function resolverTypeOf(scalar: PostgresScalar): string {
  return scalar === "JSON" ? "unknown" : scalar === "Float" ? "number" : "string";
}

/** JSON has no numbers for these values of `PgFloat`, so they are sent as strings. */
export const NON_FINITE_FLOATS = ["NaN", "Infinity", "-Infinity"] as const;
