/** How an attempt ended: with the value that it returned, or the error that it threw. */
export type RetryOutcome<Result> =
  { readonly value: Result; readonly error?: undefined } | { readonly error: unknown; readonly value?: undefined };

export interface Attempt<Input> {
  /** The `request` option, or a copy of it. */
  readonly request: Input;
  /** The number of this attempt, starting at 1. */
  readonly attempt: number;
  /** The `signal` option, combined with the request's own signal if `request` is a Fetch `Request`. */
  readonly signal: AbortSignal;
}

interface AttemptReport<Result, Input> {
  /** The original request. The attempt received a copy of it. */
  readonly request: Input;
  readonly outcome: RetryOutcome<Result>;
  readonly attempt: number;
  /** The delay in milliseconds under the default rules, or `undefined` if they would not retry this outcome. */
  readonly delay: number | undefined;
  /** False if the request could not be cloned. It is then retried only if the policy returns a new request. */
  readonly repeatable: boolean;
}

/** What a retry policy returns. The default rules decide whatever is left out. */
export interface Decision<Result, Input> {
  /** Retry after this many milliseconds, whatever the outcome. */
  readonly delay?: number | undefined;
  /** Set to true to stop retrying. Takes precedence over `delay`. */
  readonly stop?: boolean | undefined;
  /** The request for the following attempts. */
  readonly request?: Input | undefined;
  /** Replaces the outcome of the attempt. */
  readonly outcome?: RetryOutcome<Result> | undefined;
}

/** Runs after every attempt, including a successful one and the last one. */
type RetryPolicy<Result = unknown, Input = undefined> = (
  report: AttemptReport<Result, Input>,
) => Decision<Result, Input> | undefined | PromiseLike<Decision<Result, Input> | undefined>;

export interface RetryOptions<Result = unknown, Input = undefined> {
  /** The maximum number of attempts, including the first. Default: 3. */
  readonly attempts?: number | undefined;
  /** The maximum delay before the first retry, in milliseconds. It doubles with each retry. Default: 100. */
  readonly baseDelay?: number | undefined;
  /** The cap on the doubled delay, in milliseconds. A server's Retry-After may exceed it. Default: 2000. */
  readonly maxDelay?: number | undefined;
  /** Aborting this signal ends the current delay and prevents further attempts. */
  readonly signal?: AbortSignal | undefined;
  /** The request that the operation sends. It can be any value, and the policy can inspect or replace it. */
  readonly request?: Input;
  /** Copies the request for one attempt. Return `undefined` if the request can be sent only once. */
  readonly clone?: ((request: NoInfer<Input>) => NoInfer<Input> | undefined) | undefined;
  /** Called after every attempt. It can change the delay, the request or the outcome, or stop the retries. */
  readonly policy?: RetryPolicy<NoInfer<Result>, NoInfer<Input>> | undefined;
}
