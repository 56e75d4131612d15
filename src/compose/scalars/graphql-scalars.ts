// The scalars of the graphql-scalars package. A test checks this list against the package itself.

export const GRAPHQL_SCALARS = "graphql-scalars";

/** Scalar names, grouped by the type that resolvers receive and the type that they may return. */
const GROUPS: readonly (readonly [input: string, output: string, names: string])[] = [
  [
    "string",
    "string",
    `AccountNumber CountryCode CountryName Cuid Cuid2 Currency DeweyDecimal DID Duration EmailAddress GUID Hexadecimal
    HexColorCode HSL HSLA IBAN IP IPCPatent IPv4 IPv6 ISBN ISO8601Duration JWT LCCSubclass LocalDate LocalDateTime Locale
    LocalEndTime LocalTime MAC NonEmptyString ObjectID PhoneNumber PostalCode RGB RGBA RoutingNumber SemVer SESSN TimeZone
    ULID UtcOffset UUID`,
  ],
  [
    "number",
    "number",
    `NegativeFloat NegativeInt NonNegativeFloat NonNegativeInt NonPositiveFloat NonPositiveInt PositiveFloat PositiveInt
    SafeInt UnsignedFloat UnsignedInt USCurrency`,
  ],
  ["number", "number | string", "Latitude Longitude Port"],
  // Resolvers receive a number if the value is a safe integer, and otherwise a bigint.
  ["bigint | number", "bigint | number", "BigInt Long"],
  ["Date", "Date | string", "Date DateTime DateTimeISO Time"],
  ["Date", "Date | string | number", "Timestamp"],
  ["URL", "URL | string", "URL"],
  ["Buffer", "Buffer | string", "Byte"],
  ["unknown", "unknown", "JSON"],
  ["Record<string, unknown>", "Record<string, unknown>", "JSONObject"],
  ["object", "object", "GeoJSON"],
  ["null", "void", "Void"],
];

const WITHOUT_RESOLVER_EXPORT = ["DeweyDecimal", "IPCPatent", "LCCSubclass"];

interface LibraryScalar {
  readonly input: string;
  readonly output: string;
  /** The export that implements it. */
  readonly implementation: string;
}

export function libraryScalar(name: string): LibraryScalar | undefined {
  const group = GROUPS.find(([, , names]) => names.split(/\s+/).includes(name));
  const implementation = WITHOUT_RESOLVER_EXPORT.includes(name) ? `GraphQL${name}` : `${name}Resolver`;
  return group && { input: group[0], output: group[1], implementation };
}
