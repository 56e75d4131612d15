import { isTextParameter, type Statement } from "../sql.js";

export interface DriverStatement extends Statement {
  /** True if the statement returns no rows of interest, or only the text column `result`. */
  readonly returnsText?: boolean | undefined;
  /** Keeps the statement prepared on the connection, if the driver can. */
  readonly isPrepared?: boolean | undefined;
}

/** The rows of each statement that succeeded. If there are fewer than were sent, `error` is that of the next one. */
export interface Outcome {
  readonly results: unknown[][];
  readonly error?: unknown;
  /** True if the statement that failed was prepared earlier, and may succeed when it is prepared again. */
  readonly mayBeStale?: boolean;
}

/** A connection that nobody else uses until it is released. */
export interface ReservedConnection {
  readonly maxParameters: number;
  /** Whether `send` would run the statements in one implicit transaction, which ends after the last one or an error. */
  canSendAtOnce(statements: readonly DriverStatement[]): boolean;
  /** Runs the statements in order, in as few round trips as the driver allows, and stops at the first error. */
  send(statements: readonly DriverStatement[]): Promise<Outcome>;
  /** Pass false if the connection may still be in its transaction, so that it is not reused. */
  release(isClean: boolean): Promise<void>;
}

export function valuesOf({ parameters }: Statement): unknown[] {
  return parameters.map((value) => (isTextParameter(value) ? value.text : value));
}

export async function sendOneByOne(
  statements: readonly DriverStatement[],
  query: (statement: DriverStatement) => Promise<{ readonly rows: unknown[] }>,
): Promise<Outcome> {
  const results: unknown[][] = [];
  try {
    for (const statement of statements) results.push((await query(statement)).rows);
    return { results };
  } catch (error) {
    return { results, error };
  }
}
