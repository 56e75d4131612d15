import { isServiceError } from "../errors/service-error.js";
import { defaultRecovery } from "../errors/status.js";
import type { RetryOutcome } from "./types.js";

interface Verdict {
  readonly repeat: boolean;
  /** The milliseconds that the server asked for, or 0. */
  readonly retryAfter: number;
}

type Fields = Readonly<Record<string, unknown>>;

const FINAL: Verdict = { repeat: false, retryAfter: 0 };

function fieldsOf(value: unknown): Fields {
  return typeof value === "object" && value !== null ? (value as Fields) : {};
}

/** By shape, since Yoga, undici and others each have their own class. */
export function isResponse(value: unknown): value is Response {
  const { status, headers } = fieldsOf(value);
  return typeof status === "number" && typeof fieldsOf(headers).get === "function";
}

/** Seconds or an HTTP date, as milliseconds from now. */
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

/** One error that will come back makes another attempt useless. */
function judgeList(errors: unknown, outer: readonly unknown[]): Verdict | undefined {
  if (!Array.isArray(errors)) return undefined;
  const verdicts = errors.map((error) => judgeError(error, outer));
  if (verdicts.every((verdict) => verdict === undefined)) return undefined;
  return {
    repeat: verdicts.every((verdict) => verdict?.repeat),
    retryAfter: verdicts.reduce((longest, verdict) => Math.max(longest, verdict?.retryAfter ?? 0), 0),
  };
}

/** A GraphQL result, an HTTP response, or both in one. The errors know better than the status. */
function judgeResponse(response: unknown, outer: readonly unknown[]): Verdict | undefined {
  const { errors, graphQLErrors } = fieldsOf(response);
  const listed = judgeList(errors ?? graphQLErrors, outer);
  if (!isResponse(response)) return listed;
  return {
    repeat: listed?.repeat ?? defaultRecovery(response.status) === "AUTO",
    retryAfter: Math.max(listed?.retryAfter ?? 0, parseRetryAfter(response.headers.get("retry-after"))),
  };
}

/** The outermost error that states a recovery decides: a `NEVER` error may well have an `AUTO` cause. */
function judgeError(error: unknown, outer: readonly unknown[]): Verdict | undefined {
  if (typeof error !== "object" || error === null || outer.includes(error)) return undefined;
  const { extensions, response, originalError, cause } = error as Fields;
  const { recovery, retryAfter } = fieldsOf(extensions);
  if (recovery !== undefined) return { repeat: recovery === "AUTO", retryAfter: parseRetryAfter(retryAfter) };
  const path = [...outer, error];
  return (
    judgeResponse(error, path) ??
    judgeResponse(response, path) ??
    judgeError(originalError, path) ??
    judgeError(cause, path)
  );
}

export function judge(outcome: RetryOutcome<unknown>): Verdict {
  if (hasFailed(outcome)) return judgeError(outcome.error, []) ?? FINAL;
  return (isServiceError(outcome.value) ? judgeError(outcome.value, []) : judgeResponse(outcome.value, [])) ?? FINAL;
}

/** Even `undefined` can be thrown or returned, so the keys tell. */
export function hasFailed(outcome: RetryOutcome<unknown>): boolean {
  return outcome.error !== undefined || !("value" in outcome);
}
