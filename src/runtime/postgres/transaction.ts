import { toServiceError } from "../errors/convert.js";
import { isGraphQLError } from "../errors/wrappers.js";
import type { Lease } from "./drivers.js";
import { compile, join, type Sql, type Statement, sql } from "./sql.js";

const ISOLATION_LEVELS = ["read committed", "repeatable read", "serializable"] as const;

/** What is left out stays as the connection has it. */
export interface TransactionOptions {
  /** As with `SET LOCAL ROLE`. */
  readonly role?: string | undefined;
  /** For `current_setting`, such as `{ "app.tenant": "7" }`. */
  readonly settings?: Readonly<Record<string, string | number | bigint | boolean | null | undefined>> | undefined;
  readonly isolation?: (typeof ISOLATION_LEVELS)[number] | undefined;
  readonly readOnly?: boolean | undefined;
  readonly deferrable?: boolean | undefined;
  /** The longest that one statement may take. */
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

/** How values are written as text, which decoding relies on. */
const NOTATION = { DateStyle: "ISO", IntervalStyle: "iso_8601", bytea_output: "hex", extra_float_digits: 3 };

function command(text: string): Statement {
  return { text, parameters: [] };
}

function checkOptions(options: TransactionOptions): void {
  // TypeScript lets a callback return further keys, and a request must not run without its misspelt role.
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown !== undefined)
    throw new TypeError(`A transaction has no option "${unknown}". Use ${OPTION_NAMES.join(", ")}.`);
  const { role, isolation, timeoutMs } = options;
  // PostgreSQL reads "none" as the role that logged in, which row-level security may not bind.
  if (role !== undefined && (!role || role === "none")) throw new TypeError(`${JSON.stringify(role)} is no role.`);
  if (isolation !== undefined && !ISOLATION_LEVELS.includes(isolation))
    throw new TypeError(`\`isolation\` must be one of: ${ISOLATION_LEVELS.join(", ")}.`);
  if (timeoutMs !== undefined && !(Number.isInteger(timeoutMs) && timeoutMs > 0))
    throw new TypeError("`timeoutMs` must be a whole number above 0.");
}

function openingFor(options: TransactionOptions): Statement[] {
  checkOptions(options);
  const { role, settings, isolation, readOnly, deferrable, timeoutMs } = options;
  const modes = [
    isolation && `isolation level ${isolation}`,
    readOnly !== undefined && (readOnly ? "read only" : "read write"),
    deferrable !== undefined && (deferrable ? "deferrable" : "not deferrable"),
  ];
  const assignments = [settings ?? {}, NOTATION, { statement_timeout: timeoutMs, role }]
    .flatMap((group) => Object.entries(group))
    .filter(([, value]) => value !== null && value !== undefined)
    .map(([name, value]) => sql`set_config(${name}, ${String(value)}, true)`);
  return [
    command(["begin", ...modes.filter(Boolean)].join(" ")),
    compile(sql`select ${join(assignments)}`),
    command("savepoint gqlx"),
  ];
}

/** Begins with its first statement, and runs one at a time. */
export class Transaction {
  /** Whether a rollback could lose anything. */
  hasWritten = false;
  readonly #takeLease: () => Promise<Lease>;
  readonly #readOptions: () => TransactionOptions | Promise<TransactionOptions>;
  #lease: Lease | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #isEnding = false;
  /** Why it can neither go on nor be committed. */
  #failure: Error | undefined;

  constructor(takeLease: () => Promise<Lease>, readOptions: () => TransactionOptions | Promise<TransactionOptions>) {
    this.#takeLease = takeLease;
    this.#readOptions = readOptions;
  }

  async run(
    statement: Sql,
    mayWrite: boolean,
    convert: (error: unknown) => Error = toServiceError,
  ): Promise<unknown[]> {
    if (this.#isEnding) throw new Error("The request has ended, and its transaction with it.");
    const compiled = compile(statement);
    return this.#inTurn(async () => {
      if (this.#failure) throw this.#failure;
      const lease = this.#lease ?? (await this.#begin());
      try {
        const rows = await lease.query(compiled);
        this.hasWritten ||= mayWrite;
        return rows;
      } catch (error) {
        const converted = convert(error);
        if (!(await this.#recover(lease))) this.#failure = converted;
        throw converted;
      }
    });
  }

  /** Always releases the connection. Returns what kept a commit that was asked for from happening. */
  end(shouldCommit: boolean): Promise<Error | undefined> {
    this.#isEnding = true;
    return this.#inTurn(async () => {
      const lease = this.#lease;
      if (!lease) return undefined;
      let isClean = true;
      try {
        await lease.query(command(shouldCommit && !this.#failure ? "commit" : "rollback"));
      } catch (error) {
        this.#failure ??= toServiceError(error);
        isClean = await succeeds(lease.query(command("rollback")));
      }
      await lease.release(isClean);
      return shouldCommit ? this.#failure : undefined;
    });
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = succeeds(result);
    return result;
  }

  async #begin(): Promise<Lease> {
    let opening: Statement[] | undefined;
    try {
      opening = openingFor(await this.#readOptions());
      this.#lease = await this.#takeLease();
      for (const statement of opening) await this.#lease.query(statement);
      return this.#lease;
    } catch (error) {
      // What the caller's own function throws may be meant for clients.
      this.#failure = !opening && isGraphQLError(error) ? error : toServiceError(error);
      throw this.#failure;
    }
  }

  /** Until something is written, a failed statement need not take the request's other fields with it. */
  async #recover(lease: Lease): Promise<boolean> {
    return !this.hasWritten && succeeds(lease.query(command("rollback to savepoint gqlx")));
  }
}

function succeeds(attempt: Promise<unknown>): Promise<boolean> {
  return attempt.then(
    () => true,
    () => false,
  );
}
