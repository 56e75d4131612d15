import type { GraphQLError } from "graphql";
import { toServiceError } from "../errors/convert.js";
import { isMeantForClients } from "../errors/meant-for-clients.js";
import { STANDARD_ERRORS, type StandardCode } from "../errors/standard-definitions.js";
import { isGraphQLError } from "../errors/wrappers.js";
import type { PublicError } from "./envelopes.js";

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
export function toPublicError(value: unknown): PublicError {
  const { message, extensions } = isGraphQLError(value) && isMeantForClients(value) ? value : toServiceError(value);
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
