// The options of a request's transaction, and the statements that apply them.
import type { DriverStatement } from "./drivers/connection.js";
import { TextParameter } from "./sql.js";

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

/** PostgreSQL overrates the cost of nested subqueries, and would spend longer compiling them than running them. */
const DEFAULT_SETTINGS = { jit: "off" };

export function command(text: string): DriverStatement {
  return { text, parameters: [], returnsText: true };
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

export function beginStatements(options: TransactionOptions): DriverStatement[] {
  checkOptions(options);
  const { role, settings, isolation, readOnly, deferrable, timeoutMs } = options;
  const modes = [
    isolation && `isolation level ${isolation}`,
    readOnly !== undefined && (readOnly ? "read only" : "read write"),
    deferrable !== undefined && (deferrable ? "deferrable" : "not deferrable"),
  ];
  const assignments = [
    { ...DEFAULT_SETTINGS, ...settings },
    TEXT_FORMAT_SETTINGS,
    { statement_timeout: timeoutMs, role },
  ]
    .flatMap((group) => Object.entries(group))
    .filter(([, value]) => value !== null && value !== undefined);
  const calls = assignments.map((_, index) => `set_config($${2 * index + 1}, $${2 * index + 2}, true)`);
  const parameters = assignments.flat().map((value) => new TextParameter(String(value)));
  return [
    command(["begin", ...modes.filter(Boolean)].join(" ")),
    { text: `select ${calls.join(", ")}`, parameters, returnsText: true },
    command("savepoint gqlx"),
  ];
}
