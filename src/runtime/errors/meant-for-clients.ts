import type { GraphQLError, GraphQLErrorExtensions } from "graphql";
import { findFailure } from "./failures.js";
import { isGraphQLError, layersOf } from "./wrappers.js";

/** Whether someone gave the error a code so that clients would see it. */
export function isMeantForClients(error: GraphQLError): boolean {
  const { code } = error.extensions;
  // Servers give this code to whatever they did not expect.
  if (code === undefined || code === null || code === "INTERNAL_SERVER_ERROR") return false;
  const thrown = layersOf(error).at(-1) as { extensions?: GraphQLErrorExtensions };
  // graphql's wrapper takes over the extensions of any error, such as one from another service's client.
  if (!isGraphQLError(thrown) && thrown.extensions?.code === code) return false;
  const driverText = findFailure(error)?.message;
  return !(driverText && error.message.includes(driverText));
}
