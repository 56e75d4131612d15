import { contextOf } from "./context.js";
import { toServiceError } from "./convert.js";
import { chainOf } from "./guards.js";
import { isServiceError, type ServiceError } from "./service-error.js";
import { isGraphQLError } from "./wrappers.js";

/** `console` and pino both fit. */
export interface ErrorLogger {
  error(record: object, message: string): void;
  warn(record: object, message: string): void;
}

const MOST_DEPTH = 6;

/** A copy that `JSON.stringify` accepts. */
function plain(value: unknown, ancestors: readonly unknown[] = []): unknown {
  if (typeof value === "bigint" || typeof value === "symbol") return String(value);
  if (typeof value === "function") return "[Function]";
  if (typeof value !== "object" || value === null) return value;
  if (ancestors.includes(value)) return "[Circular]";
  if (ancestors.length >= MOST_DEPTH) return "[Too deep]";
  const inner = (item: unknown): unknown => plain(item, [...ancestors, value]);
  try {
    if ("toJSON" in value && typeof value.toJSON === "function") return inner(value.toJSON());
    if (Array.isArray(value) || value instanceof Set || value instanceof Map) return [...value].map(inner);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]));
  } catch {
    return "[Unreadable]";
  }
}

function detailsOf(error: ServiceError): object {
  const details = plain(error.details);
  return details === undefined || JSON.stringify(details) === "{}" ? {} : { details };
}

function describeCause(cause: unknown): object {
  if (!(cause instanceof Error)) return { value: plain(cause) };
  // An SQLSTATE or a port helps. Objects are left out: drivers attach whole clients and commands, with their passwords.
  const facts = Object.entries(cause).filter(([, value]) => ["string", "number", "boolean"].includes(typeof value));
  const { name, message, stack } = cause;
  return { ...Object.fromEntries(facts), name, message, ...(isServiceError(cause) && detailsOf(cause)), stack };
}

/** graphql's wrapper only repeats the error in it. */
function isWrapper(value: unknown): boolean {
  return isGraphQLError(value) && value.message === value.originalError?.message;
}

/** Writes one structured record, at error level if the error is severe and else at warn. */
export function logError(logger: ErrorLogger, error: unknown): void {
  const converted = toServiceError(error);
  const { code, status, number, module, recovery, message, stack, severe } = converted;
  const { path, extensions } = isGraphQLError(error) ? error : converted;
  const record = {
    id: extensions.id,
    code,
    status,
    number,
    module,
    recovery,
    path,
    context: contextOf(error),
    ...detailsOf(converted),
    stack,
    causes: [...chainOf(converted)].filter((link) => link !== converted && !isWrapper(link)).map(describeCause),
  };
  const known = Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));
  logger[severe ? "error" : "warn"](known, message);
}
