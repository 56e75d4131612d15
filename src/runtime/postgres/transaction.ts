import { toServiceError } from "../errors/convert.js";
import { isGraphQLError } from "../errors/wrappers.js";
import type { AnyTable } from "./columns.js";
import { tooLarge, toRequestError } from "./database-errors.js";
import type { DriverStatement, ReservedConnection } from "./drivers/connection.js";
import { compile, type Sql } from "./sql.js";
import { command, type Opening, openingFor, type TransactionOptions } from "./transaction-options.js";

/** It is below the number of prepared statements, so that one round trip never closes a statement that it uses. */
const MAX_STATEMENTS_AT_ONCE = 50;

export interface StatementHints extends Pick<DriverStatement, "returnsText" | "isPrepared"> {
  /** The table that the statement writes. A deferred constraint fails only at the commit, and is looked up there. */
  readonly writes?: AnyTable;
  /**
   * Set if the statement reads all that one root field of a query needs, to the query's number of root fields. The
   * commit is sent together with the last of those statements.
   */
  readonly completesOneOf?: number | undefined;
}

interface Job {
  readonly statement: DriverStatement;
  readonly mayWrite: boolean;
  readonly convert: (error: unknown) => Error;
  readonly resolve: (rows: unknown[]) => void;
  readonly reject: (error: Error) => void;
}

interface SurroundingStatements {
  readonly before: readonly DriverStatement[];
  readonly after: readonly DriverStatement[];
  /** True if the statements form a whole transaction without `begin` and `commit`. */
  readonly isImplicit: boolean;
}

/**
 * A transaction that begins only when its first statement runs. Statements run in the order of the calls, and reads
 * that wait together are sent together.
 */
export class Transaction {
  /** Whether a rollback could lose anything. */
  hasWritten = false;
  readonly #connect: () => Promise<ReservedConnection>;
  readonly #readOptions: () => TransactionOptions | Promise<TransactionOptions>;
  readonly #jobs: Job[] = [];
  readonly #writtenTables = new Map<unknown, AnyTable>();
  #connection: ReservedConnection | undefined;
  /** Present until the transaction has begun on the connection. */
  #opening: Opening | undefined;
  #scope = "";
  #queue: Promise<unknown> = Promise.resolve();
  #isEnding = false;
  /** How many root fields have yet to send their statement, once that is known. */
  #openRootFields: number | undefined;
  /** The error that prevents further statements and the commit. */
  #failure: Error | undefined;

  constructor(
    connect: () => Promise<ReservedConnection>,
    readOptions: () => TransactionOptions | Promise<TransactionOptions>,
  ) {
    this.#connect = connect;
    this.#readOptions = readOptions;
  }

  async run(
    source: Sql,
    mayWrite: boolean,
    convert: (error: unknown) => Error = toRequestError,
    { returnsText, isPrepared, writes, completesOneOf }: StatementHints = {},
  ): Promise<unknown[]> {
    if (this.#isEnding)
      throw new Error("Cannot run a statement, because the request and its transaction have already ended.");
    const statement = { ...compile(source), returnsText, isPrepared };
    if (writes) this.#writtenTables.set(writes.name, writes);
    if (completesOneOf !== undefined) this.#openRootFields = (this.#openRootFields ?? completesOneOf) - 1;
    return new Promise((resolve, reject) => {
      this.#jobs.push({ statement, mayWrite, convert, resolve, reject });
      this.#enqueue(async () => {
        while (this.#jobs.length > 0) await this.#sendJobs();
      });
    });
  }

  /** Commits or rolls back, and always releases the connection. Returns the error if a requested commit failed. */
  end(shouldCommit: boolean): Promise<Error | undefined> {
    this.#isEnding = true;
    return this.#enqueue(async () => {
      const connection = this.#connection;
      if (!connection) return undefined;
      const { error } = await connection.send([command(shouldCommit && !this.#failure ? "commit" : "rollback")]);
      if (error) this.#failure ??= this.#commitError(error);
      await connection.release(!error || (await succeeds(connection, "rollback")));
      return shouldCommit ? this.#failure : undefined;
    });
  }

  #enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  #commitError(error: unknown): Error {
    const { table: name, constraint } = Object(error);
    // The error may name a partition, though the request wrote to its parent.
    const hasConstraint = ({ constraints = {} }: AnyTable): boolean => Object.hasOwn(constraints, constraint);
    const table = this.#writtenTables.get(name) ?? [...this.#writtenTables.values()].find(hasConstraint);
    return toRequestError(error, table && { table });
  }

  async #reserveConnection(): Promise<void> {
    try {
      this.#opening = openingFor(await this.#readOptions());
      this.#scope = this.#opening.scope;
      this.#connection = await this.#connect();
    } catch (error) {
      // A `GraphQLError` from the user's options function may be meant for clients, so it is not converted.
      this.#failure = !this.#opening && isGraphQLError(error) ? error : toServiceError(error);
    }
  }

  /** A write goes alone, because whether a failure can be undone depends on the writes before it. */
  #takeJobs({ maxParameters }: ReservedConnection): Job[] {
    const nextWrite = this.#jobs.slice(0, MAX_STATEMENTS_AT_ONCE).findIndex(({ mayWrite }) => mayWrite);
    const jobs = this.#jobs.splice(0, nextWrite === -1 ? MAX_STATEMENTS_AT_ONCE : Math.max(nextWrite, 1));
    return jobs.filter(({ statement, reject }) => {
      if (statement.parameters.length <= maxParameters) return true;
      this.#openRootFields = Infinity;
      reject(tooLarge(`A statement may have at most ${maxParameters} values.`));
      return false;
    });
  }

  #statementOf({ statement }: Job): DriverStatement {
    if (!statement.isPrepared) return statement;
    // After a write, a stale prepared statement could not be sent again.
    return this.hasWritten ? { ...statement, isPrepared: false } : { ...statement, text: statement.text + this.#scope };
  }

  /** The statements to send before and after those of the jobs. */
  #surround(
    connection: ReservedConnection,
    statements: readonly DriverStatement[],
    commits: boolean,
  ): SurroundingStatements {
    const after = commits ? [command("commit")] : [];
    if (!this.#opening) return { before: [], after, isImplicit: false };
    const { begin, settings } = this.#opening;
    if (commits && !begin && connection.canSendAtOnce(statements))
      return { before: [{ ...settings, isPrepared: true }], after: [], isImplicit: true };
    this.#opening = undefined;
    return { before: [begin ?? command("begin"), settings, command("savepoint gqlx")], after, isImplicit: false };
  }

  /** Makes one round trip. It never throws. */
  async #sendJobs(): Promise<void> {
    if (!this.#connection && !this.#failure) await this.#reserveConnection();
    const connection = this.#connection;
    if (this.#failure || !connection) {
      for (const { reject } of this.#jobs.splice(0)) reject(this.#failure as Error);
      return;
    }
    const jobs = this.#takeJobs(connection);
    const mayWrite = this.hasWritten || jobs.some((job) => job.mayWrite);
    const commits = this.#openRootFields === 0 && this.#jobs.length === 0 && !mayWrite;
    const statements = jobs.map((job) => this.#statementOf(job));
    const { before, after, isImplicit } = this.#surround(connection, statements, commits);
    const { results, error, mayBeStale } = await connection.send([...before, ...statements, ...after]);
    if (commits || error) this.#openRootFields = Infinity;
    if (commits && !error) {
      // Should a plugin still run a statement, it gets a new transaction with the same options.
      [this.#connection, this.#opening] = [undefined, undefined];
      await connection.release(true);
    }
    const failed = jobs[results.length - before.length];
    // Without a job to blame, the transaction did not open or did not commit.
    const doneCount = !error ? jobs.length : failed ? jobs.indexOf(failed) : 0;
    for (const [index, job] of jobs.slice(0, doneCount).entries()) {
      this.hasWritten ||= job.mayWrite;
      job.resolve(results[before.length + index] ?? []);
    }
    if (!error) return;

    this.#jobs.unshift(...jobs.slice(doneCount));
    // If nothing has been written yet, a rollback lets the request's other fields continue.
    const canRecover = !this.hasWritten && (failed !== undefined || mayBeStale);
    const isRecovered =
      canRecover && (await succeeds(connection, isImplicit ? "rollback" : "rollback to savepoint gqlx"));
    if (isRecovered && mayBeStale) return;
    const converted = failed ? failed.convert(error) : toServiceError(error);
    if (isRecovered) this.#jobs.shift()?.reject(converted);
    else this.#failure = converted;
  }
}

async function succeeds(connection: ReservedConnection, text: string): Promise<boolean> {
  return !(await connection.send([command(text)])).error;
}
