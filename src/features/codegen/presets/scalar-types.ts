import { libraryScalar } from "../../../compose/scalars/graphql-scalars.js";

/** Where the type that graphql-scalars declares for Codegen is not the one that gqlx lets resolvers return. */
const DECLARED_TYPES: ReadonlyMap<string, string> = new Map([
  ["BigInt", "bigint"],
  ["Long", "bigint"],
  ["JSON", "any"],
  ["JSONObject", "Record<string, any>"],
  ["USCurrency", "string"],
  ["Latitude", "string | number"],
  ["Longitude", "string | number"],
  ["Port", "string | number"],
]);

/**
 * The type that the server preset gives to a scalar of graphql-scalars. If the project's version of the package
 * declares another, `gqlx migrate` writes that one into the config.
 */
export function presetScalarType(name: string): string | undefined {
  return DECLARED_TYPES.get(name) ?? libraryScalar(name)?.output;
}
