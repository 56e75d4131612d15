import { type GraphQLResolveInfo, versionInfo } from "graphql";

/** The operation's variables by name. graphql 17 keeps them one level deeper than graphql 16. */
export function variablesOf({ variableValues }: GraphQLResolveInfo): Readonly<Record<string, unknown>> {
  return ((versionInfo.major >= 17 && variableValues.coerced) || variableValues) as Record<string, unknown>;
}
