import { checkArguments, checkDecision } from "./checks.js";
import { copyOf, signalFor } from "./request.js";
import type { Attempt, RetryOptions, RetryOutcome } from "./types.js";
import { hasFailed, isResponse, judge } from "./verdict.js";
import { backoff, wait } from "./wait.js";

async function settle<Result>(run: () => Result | PromiseLike<Result>): Promise<RetryOutcome<Result>> {
  try {
    return { value: await run() };
  } catch (error) {
    return { error };
  }
}

/** An unread body would hold its connection until it is collected. */
function release({ value, error }: RetryOutcome<unknown>): void {
  const response = value ?? error;
  if (isResponse(response)) response.body?.cancel?.().catch(() => {});
}

/**
 * Runs the operation, and repeats it while it ends in an `AUTO` error, a GraphQL result with only such errors, or a
 * response with status 408, 429, 502, 503 or 504. The last outcome is returned or thrown as it is.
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
    const copy = copyOf(request, clone);
    const own = await settle(() => operation({ request: copy ? copy.request : request, attempt, signal }));

    const pause = backoff(attempt, baseDelay, maxDelay);
    const usualDelay = (outcome: RetryOutcome<Result>): number | undefined => {
      const { repeat, retryAfter } = judge(outcome);
      return repeat ? Math.max(pause, retryAfter) : undefined;
    };
    const repeatable = copy !== undefined;
    const decision = (await policy?.({ request, outcome: own, attempt, delay: usualDelay(own), repeatable })) ?? {};
    checkDecision(decision);

    const { outcome = own, delay = usualDelay(outcome), request: next = request, stop } = decision;
    if (stop || delay === undefined || attempt >= attempts || (!repeatable && next === request)) {
      if (hasFailed(outcome)) throw outcome.error;
      return outcome.value as Result;
    }
    release(own);
    request = next;
    await wait(delay, signal);
  }
}
