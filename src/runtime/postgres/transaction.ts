import { toServiceError } from "../errors/convert.js";
import { isGraphQLError } from "../errors/wrappers.js";
import type { ReservedConnection } from "./drivers.js";
import { compile, join, type Sql, type Statement, sql } from "./sql.js";

const ISOLATION_LEVELS = ["read committed", "repeatable read", "serializable"] as const;

/** The options of one transaction. An option that is left out keeps the connection's setting. */
export interface TransactionOptions {
  /** The role to run as, as with `SET LOCAL ROLE`. */
  readonly role?: string | undefined;
  /** Settings that SQL can read with `current_setting`, such as `{ "app.tenant": "7" }`. */
  readonly settings?: Readonly<Record<string, string | number | bigint | boolean | null | undefined>> | undefined;
  readonly isolation?: (typeof ISOLATION_LEVELS)[number] | undefined;
  readonly readOnly?: boolean | undefined;
  readonly deferrable?: boolean | undefined;
  /** The time limit for each statement, in milliseconds. */
  readonly timeoutMs?: number | undefined;
}

const OPTION_NAMES: readonly string[] = [
  "role",
  "settings",
  "isolation",
  "readOnly",
  "deferrable",
  "timeoutMs",
] satisfies (keyof TransactionOptions)[];

/** Decoding relies on these settings, which determine how PostgreSQL writes values as text. */
const TEXT_FORMAT_SETTINGS = {
  DateStyle: "ISO",
  IntervalStyle: "iso_8601",
  bytea_output: "hex",
  extra_float_digits: 3,
};

function command(text: string): Statement {
  return { text, parameters: [] };
}

function checkOptions(options: TransactionOptions): void {
  // TypeScript allows extra keys in a callback's result, and a misspelt `role` must not be silently ignored.
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown !== undefined)
    throw new TypeError(`A transaction has no option "${unknown}". Use ${OPTION_NAMES.join(", ")}.`);
  const { role, isolation, timeoutMs } = options;
  // PostgreSQL reads "none" as the login role, which may be exempt from row-level security.
  if (role !== undefined && (!role || role === "none"))
    throw new TypeError(`${JSON.stringify(role)} is not a valid role.`);
  if (isolation !== undefined && !ISOLATION_LEVELS.includes(isolation))
    throw new TypeError(`\`isolation\` must be one of: ${ISOLATION_LEVELS.join(", ")}.`);
  if (timeoutMs !== undefined && !(Number.isInteger(timeoutMs) && timeoutMs > 0))
    throw new TypeError("`timeoutMs` must be a whole number above 0.");
}

function beginStatements(options: TransactionOptions): Statement[] {
  checkOptions(options);
  const { role, settings, isolation, readOnly, deferrable, timeoutMs } = options;
  const modes = [
    isolation && `isolation level ${isolation}`,
    readOnly !== undefined && (readOnly ? "read only" : "read write"),
    deferrable !== undefined && (deferrable ? "deferrable" : "not deferrable"),
  ];
  const assignments = [settings ?? {}, TEXT_FORMAT_SETTINGS, { statement_timeout: timeoutMs, role }]
    .flatMap((group) => Object.entries(group))
    .filter(([, value]) => value !== null && value !== undefined)
    .map(([name, value]) => sql`set_config(${name}, ${String(value)}, true)`);
  return [
    command(["begin", ...modes.filter(Boolean)].join(" ")),
    compile(sql`select ${join(assignments)}`),
    command("savepoint gqlx"),
  ];
}

/** A transaction that begins only when its first statement runs. Statements run one at a time. */
export class Transaction {
  /** Whether a rollback could lose anything. */
  hasWritten = false;
  readonly #connect: () => Promise<ReservedConnection>;
  readonly #readOptions: () => TransactionOptions | Promise<TransactionOptions>;
  #connection: ReservedConnection | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #isEnding = false;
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
    statement: Sql,
    mayWrite: boolean,
    convert: (error: unknown) => Error = toServiceError,
  ): Promise<unknown[]> {
    if (this.#isEnding)
      throw new Error("Cannot run a statement, because the request and its transaction have already ended.");
    const compiled = compile(statement);
    return this.#enqueue(async () => {
      if (this.#failure) throw this.#failure;
      const connection = this.#connection ?? (await this.#begin());
      try {
        const rows = await connection.query(compiled);
        this.hasWritten ||= mayWrite;
        return rows;
      } catch (error) {
        const converted = convert(error);
        if (!(await this.#recover(connection))) this.#failure = converted;
        throw converted;
      }
    });
  }

  /** Commits or rolls back, and always releases the connection. Returns the error if a requested commit failed. */
  end(shouldCommit: boolean): Promise<Error | undefined> {
    this.#isEnding = true;
    return this.#enqueue(async () => {
      const connection = this.#connection;
      if (!connection) return undefined;
      let isClean = true;
      try {
        await connection.query(command(shouldCommit && !this.#failure ? "commit" : "rollback"));
      } catch (error) {
        this.#failure ??= toServiceError(error);
        isClean = await succeeds(connection.query(command("rollback")));
      }
      await connection.release(isClean);
      return shouldCommit ? this.#failure : undefined;
    });
  }

  #enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = succeeds(result);
    return result;
  }

  async #begin(): Promise<ReservedConnection> {
    let statements: Statement[] | undefined;
    try {
      statements = beginStatements(await this.#readOptions());
      this.#connection = await this.#connect();
      for (const statement of statements) await this.#connection.query(statement);
      return this.#connection;
    } catch (error) {
      // A `GraphQLError` from the user's options function may be meant for clients, so it is not converted.
      this.#failure = !statements && isGraphQLError(error) ? error : toServiceError(error);
      throw this.#failure;
    }
  }

  /** If nothing has been written yet, rolling back to the savepoint lets the request's other fields continue. */
  async #recover(connection: ReservedConnection): Promise<boolean> {
    return !this.hasWritten && succeeds(connection.query(command("rollback to savepoint gqlx")));
  }
}

function succeeds(attempt: Promise<unknown>): Promise<boolean> {
  return attempt.then(
    () => true,
    () => false,
  );
}
