import { contextOf } from "./context.js";
import { toServiceError } from "./convert.js";
import { causeChain } from "./guards.js";
import { isServiceError, type ServiceError } from "./service-error.js";
import { isGraphQLError } from "./wrappers.js";

/** A logger such as `console` or a pino instance. */
export interface ErrorLogger {
  error(record: object, message: string): void;
  warn(record: object, message: string): void;
}

const MAX_DEPTH = 6;

/** A copy that `JSON.stringify` accepts. */
function toJsonSafe(value: unknown, ancestors: readonly unknown[] = []): unknown {
  if (typeof value === "bigint" || typeof value === "symbol") return String(value);
  if (typeof value === "function") return "[Function]";
  if (typeof value !== "object" || value === null) return value;
  if (ancestors.includes(value)) return "[Circular]";
  if (ancestors.length >= MAX_DEPTH) return "[Too deep]";
  const inner = (item: unknown): unknown => toJsonSafe(item, [...ancestors, value]);
  try {
    if ("toJSON" in value && typeof value.toJSON === "function") return inner(value.toJSON());
    if (Array.isArray(value) || value instanceof Set || value instanceof Map) return [...value].map(inner);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]));
  } catch {
    return "[Unreadable]";
  }
}

function detailsOf(error: ServiceError): object {
  const details = toJsonSafe(error.details);
  return details === undefined || JSON.stringify(details) === "{}" ? {} : { details };
}

function describeCause(cause: unknown): object {
  if (!(cause instanceof Error)) return { value: toJsonSafe(cause) };
  // An SQLSTATE or a port helps. Objects are left out: drivers attach whole clients and commands, with their passwords.
  const primitives = Object.entries(cause).filter(([, value]) =>
    ["string", "number", "boolean"].includes(typeof value),
  );
  const { name, message, stack } = cause;
  return { ...Object.fromEntries(primitives), name, message, ...(isServiceError(cause) && detailsOf(cause)), stack };
}

/** Detects graphql's wrapper, which is not worth logging because it only repeats the error inside it. */
function isWrapper(value: unknown): boolean {
  return isGraphQLError(value) && value.message === value.originalError?.message;
}

/**
 * Logs an error as one structured record, with its code, details, causes and notes from `withContext`. Uses
 * `logger.error` if the status is 500 or more, and otherwise `logger.warn`.
 */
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
    causes: [...causeChain(converted)].filter((link) => link !== converted && !isWrapper(link)).map(describeCause),
  };
  const definedFields = Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));
  logger[severe ? "error" : "warn"](definedFields, message);
}
