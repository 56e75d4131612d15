import { isServiceError } from "../errors/service-error.js";
import { defaultRecovery } from "../errors/status.js";
import type { RetryOutcome } from "./types.js";

interface RetryAdvice {
  readonly shouldRetry: boolean;
  /** The milliseconds that the server asked for, or 0. */
  readonly retryAfter: number;
}

type Properties = Readonly<Record<string, unknown>>;

const NO_RETRY: RetryAdvice = { shouldRetry: false, retryAfter: 0 };

function propertiesOf(value: unknown): Properties {
  return typeof value === "object" && value !== null ? (value as Properties) : {};
}

/** Checks the shape, because Yoga, undici and others each have their own `Response` class. */
export function isResponse(value: unknown): value is Response {
  const { status, headers } = propertiesOf(value);
  return typeof status === "number" && typeof propertiesOf(headers).get === "function";
}

/** Converts seconds or an HTTP date to milliseconds from now. */
function parseRetryAfter(value: unknown): number {
  let wait = 0;
  if (typeof value === "number") wait = value * 1000;
  else if (typeof value === "string" && /^\d+(\.\d+)?$/.test(value)) wait = Number(value) * 1000;
  else if (typeof value === "string" && /^(Mon|Tue|Wed|Thu|Fri|Sat|Sun)/.test(value)) {
    // The asctime form names no zone, but means GMT too.
    wait = Date.parse(value.endsWith("GMT") ? value : `${value} GMT`) - Date.now();
  }
  return wait > 0 && Number.isFinite(wait) ? wait : 0;
}

/** Advises a retry only if every error is temporary, because one permanent error would fail the next attempt too. */
function adviceForErrors(errors: unknown, ancestors: readonly unknown[]): RetryAdvice | undefined {
  if (!Array.isArray(errors)) return undefined;
  const allAdvice = errors.map((error) => adviceForError(error, ancestors));
  if (allAdvice.every((advice) => advice === undefined)) return undefined;
  return {
    shouldRetry: allAdvice.every((advice) => advice?.shouldRetry),
    retryAfter: allAdvice.reduce((longest, advice) => Math.max(longest, advice?.retryAfter ?? 0), 0),
  };
}

/** Accepts a GraphQL result, an HTTP response, or an object that is both. Errors take precedence over the status. */
function adviceForResponse(response: unknown, ancestors: readonly unknown[]): RetryAdvice | undefined {
  const { errors, graphQLErrors } = propertiesOf(response);
  const fromErrors = adviceForErrors(errors ?? graphQLErrors, ancestors);
  if (!isResponse(response)) return fromErrors;
  return {
    shouldRetry: fromErrors?.shouldRetry ?? defaultRecovery(response.status) === "AUTO",
    retryAfter: Math.max(fromErrors?.retryAfter ?? 0, parseRetryAfter(response.headers.get("retry-after"))),
  };
}

/** The outermost error that states a recovery decides: a `NEVER` error may well have an `AUTO` cause. */
function adviceForError(error: unknown, ancestors: readonly unknown[]): RetryAdvice | undefined {
  if (typeof error !== "object" || error === null || ancestors.includes(error)) return undefined;
  const { extensions, response, originalError, cause } = error as Properties;
  const { recovery, retryAfter } = propertiesOf(extensions);
  if (recovery !== undefined) return { shouldRetry: recovery === "AUTO", retryAfter: parseRetryAfter(retryAfter) };
  const path = [...ancestors, error];
  return (
    adviceForResponse(error, path) ??
    adviceForResponse(response, path) ??
    adviceForError(originalError, path) ??
    adviceForError(cause, path)
  );
}

export function retryAdviceFor(outcome: RetryOutcome<unknown>): RetryAdvice {
  if (hasFailed(outcome)) return adviceForError(outcome.error, []) ?? NO_RETRY;
  return (
    (isServiceError(outcome.value) ? adviceForError(outcome.value, []) : adviceForResponse(outcome.value, [])) ??
    NO_RETRY
  );
}

/** `undefined` can be both thrown and returned, so this also checks which key is present. */
export function hasFailed(outcome: RetryOutcome<unknown>): boolean {
  return outcome.error !== undefined || !("value" in outcome);
}
