import { hasFailed, isResponse, retryAdviceFor } from "./advice.js";
import { checkArguments, checkDecision } from "./checks.js";
import { cloneRequest, signalFor } from "./request.js";
import type { Attempt, RetryOptions, RetryOutcome } from "./types.js";
import { backoff, wait } from "./wait.js";

async function captureOutcome<Result>(run: () => Result | PromiseLike<Result>): Promise<RetryOutcome<Result>> {
  try {
    return { value: await run() };
  } catch (error) {
    return { error };
  }
}

/** An unread body would keep its connection open until garbage collection. */
function cancelBody({ value, error }: RetryOutcome<unknown>): void {
  const response = value ?? error;
  if (isResponse(response)) response.body?.cancel?.().catch(() => {});
}

/**
 * Runs `operation`, and retries it with exponential backoff after a temporary failure.
 *
 * By default, a failure is temporary if it is an error whose recovery is `AUTO`, a GraphQL result that has only such
 * errors, or an HTTP response with status 408, 429, 502, 503 or 504. The `policy` option can override that. The outcome
 * of the last attempt is returned or thrown unchanged.
 */
export async function retry<Result, Input = undefined>(
  operation: (attempt: Attempt<Input>) => Result | PromiseLike<Result>,
  options: RetryOptions<Result, Input> = {},
): Promise<Result> {
  checkArguments(operation, options);
  const { attempts = 3, baseDelay = 100, maxDelay = 2000, clone, policy } = options;
  const signal = signalFor(options.request, options.signal);
  let request = options.request as Input;

  for (let attempt = 1; ; attempt++) {
    signal.throwIfAborted();
    const copy = cloneRequest(request, clone);
    const attemptOutcome = await captureOutcome(() =>
      operation({ request: copy ? copy.request : request, attempt, signal }),
    );

    const backoffDelay = backoff(attempt, baseDelay, maxDelay);
    const defaultDelay = (outcome: RetryOutcome<Result>): number | undefined => {
      const { shouldRetry, retryAfter } = retryAdviceFor(outcome);
      return shouldRetry ? Math.max(backoffDelay, retryAfter) : undefined;
    };
    const repeatable = copy !== undefined;
    const decision =
      (await policy?.({
        request,
        outcome: attemptOutcome,
        attempt,
        delay: defaultDelay(attemptOutcome),
        repeatable,
      })) ?? {};
    checkDecision(decision);

    const { outcome = attemptOutcome, delay = defaultDelay(outcome), request: next = request, stop } = decision;
    if (stop || delay === undefined || attempt >= attempts || (!repeatable && next === request)) {
      if (hasFailed(outcome)) throw outcome.error;
      return outcome.value as Result;
    }
    cancelBody(attemptOutcome);
    request = next;
    await wait(delay, signal);
  }
}
