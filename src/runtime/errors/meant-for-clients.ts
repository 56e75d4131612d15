import type { GraphQLError, GraphQLErrorExtensions } from "graphql";
import { findInfrastructureError } from "./infrastructure.js";
import { isGraphQLError, wrapperChain } from "./wrappers.js";

/** Whether the application gave the error a code on purpose, so that clients would see it. */
export function isMeantForClients(error: GraphQLError): boolean {
  const { code } = error.extensions;
  // Servers give this code to whatever they did not expect.
  if (code === undefined || code === null || code === "INTERNAL_SERVER_ERROR") return false;
  const thrown = wrapperChain(error).at(-1) as { extensions?: GraphQLErrorExtensions };
  // graphql's wrapper copies the extensions of any error, such as one thrown by another service's client.
  if (!isGraphQLError(thrown) && thrown.extensions?.code === code) return false;
  const driverText = findInfrastructureError(error)?.message;
  return !(driverText && error.message.includes(driverText));
}
