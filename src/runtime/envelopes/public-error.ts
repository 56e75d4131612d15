import type { GraphQLError } from "graphql";
import { findError } from "../errors/guards.js";
import { StandardError } from "../errors/standard.js";
import { STANDARD_ERRORS, type StandardCode } from "../errors/standard-facts.js";
import type { PublicError } from "./envelopes.js";

/** By its tag, so that a second copy of graphql counts too. */
function isGraphQLError(value: unknown): value is GraphQLError {
  return Object.prototype.toString.call(value) === "[object GraphQLError]";
}

/** graphql's wrapper takes over the message and extensions of whatever was thrown, so a code alone proves nothing. */
function isMeantForClients(value: unknown): value is GraphQLError {
  if (!isGraphQLError(value) || typeof value.extensions.code !== "string") return false;
  return value.originalError?.message !== value.message || isMeantForClients(value.originalError);
}

function statusOf({ code, status, http }: GraphQLError["extensions"]): number {
  const stated = [
    status,
    (http as { status?: unknown } | undefined)?.status,
    STANDARD_ERRORS[code as StandardCode]?.status,
  ];
  return stated.map(numberOf).find((value) => value && Number.isInteger(value) && value >= 400 && value <= 599) ?? 500;
}

const textOf = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
const numberOf = (value: unknown): number | undefined =>
  typeof value === "number" && Number.isFinite(value) ? value : undefined;

/** Reads only the message and extensions, which a GraphQL client would get too. */
export function publicError(value: unknown): PublicError {
  const { message, extensions } = isMeantForClients(value) ? value : (findError(value) ?? StandardError.INTERNAL());
  return {
    status: statusOf(extensions),
    code: String(extensions.code),
    message,
    number: numberOf(extensions.number),
    recovery: textOf(extensions.recovery),
    field: textOf(extensions.field),
    details: extensions.details,
    id: textOf(extensions.id),
    retryAfter: numberOf(extensions.retryAfter),
  };
}
