/** How an attempt ended: with the value that it returned, or the error that it threw. */
export type RetryOutcome<Result> =
  { readonly value: Result; readonly error?: undefined } | { readonly error: unknown; readonly value?: undefined };

export interface Attempt<Input> {
  /** The `request` option, or a copy of it. */
  readonly request: Input;
  /** Counts from 1. */
  readonly attempt: number;
  /** The `signal` option, joined with the signal of a Fetch `Request`. */
  readonly signal: AbortSignal;
}

interface Review<Result, Input> {
  /** The original, of which the attempt was given a copy. */
  readonly request: Input;
  readonly outcome: RetryOutcome<Result>;
  readonly attempt: number;
  /** The milliseconds that the usual rules would wait, or `undefined` where they would not repeat this outcome. */
  readonly delay: number | undefined;
  /** False if the request could not be cloned. It is then never repeated, but a policy may give a new one. */
  readonly repeatable: boolean;
}

/** What is left out follows the usual rules. */
export interface Decision<Result, Input> {
  /** Repeat after this many milliseconds, whatever the outcome. */
  readonly delay?: number | undefined;
  /** Do not repeat. It wins over `delay`. */
  readonly stop?: boolean | undefined;
  /** The request for the following attempts. */
  readonly request?: Input | undefined;
  /** Takes the place of the attempt's own outcome. */
  readonly outcome?: RetryOutcome<Result> | undefined;
}

/** Runs after each attempt, also a successful or the last one. */
type RetryPolicy<Result = unknown, Input = undefined> = (
  review: Review<Result, Input>,
) => Decision<Result, Input> | undefined | PromiseLike<Decision<Result, Input> | undefined>;

export interface RetryOptions<Result = unknown, Input = undefined> {
  /** The most tries, the first included. Default: 3. */
  readonly attempts?: number | undefined;
  /** The longest first wait in milliseconds, which doubles each time. Default: 100. */
  readonly baseDelay?: number | undefined;
  /** Where the doubling ends. A server's retry-after may be longer. Default: 2000. */
  readonly maxDelay?: number | undefined;
  /** Ends a wait and prevents further attempts. */
  readonly signal?: AbortSignal | undefined;
  /** What the operation sends: any value that the policy should see or change. */
  readonly request?: Input;
  /** Copies the request for one attempt, or gives `undefined` if it can be sent only once. */
  readonly clone?: ((request: NoInfer<Input>) => NoInfer<Input> | undefined) | undefined;
  readonly policy?: RetryPolicy<NoInfer<Result>, NoInfer<Input>> | undefined;
}
