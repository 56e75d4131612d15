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
const TEXT_FORMAT = Object.entries({
  DateStyle: "ISO",
  IntervalStyle: "iso_8601",
  bytea_output: "hex",
  extra_float_digits: 3,
})
  .map(([name, value]) => `set_config('${name}', '${value}', true)`)
  .join(", ");

/** PostgreSQL overrates the cost of nested subqueries, and would spend longer compiling them than running them. */
const NO_JIT = "set_config('jit', 'off', true)";

const AFFECTS_PARSING = /^(role|session_authorization|search_path)$/i;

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

/** The statements that open a transaction. */
export interface Opening {
  /** Undefined if the transaction has no mode, so that an implicit one would serve as well. */
  readonly begin: DriverStatement | undefined;
  readonly settings: DriverStatement;
  /** The comment that ends each prepared statement. See `scopeOf`. */
  readonly scope: string;
}

/**
 * PostgreSQL checks the right to use a schema, and finds the types of parameters, only when it parses a statement. So
 * each role and search path needs statements with a text of their own, which a pooler then keeps apart as well.
 */
function scopeOf({ role, settings }: TransactionOptions): string {
  const others = Object.entries(settings ?? {}).filter(([name]) => AFFECTS_PARSING.test(name));
  if (role === undefined && others.length === 0) return "";
  return ` /* ${Buffer.from([role, ...others].join("\0")).toString("hex")} */`;
}

export function openingFor(options: TransactionOptions): Opening {
  checkOptions(options);
  const { role, settings, isolation, readOnly, deferrable, timeoutMs } = options;
  const modes = [
    isolation && `isolation level ${isolation}`,
    readOnly !== undefined && (readOnly ? "read only" : "read write"),
    deferrable !== undefined && (deferrable ? "deferrable" : "not deferrable"),
  ].filter(Boolean);
  const parameters: TextParameter[] = [];
  const bind = (value: unknown): string => `$${parameters.push(new TextParameter(String(value)))}`;
  const assign = (values: object): string[] =>
    Object.entries(values)
      .filter(([, value]) => value !== null && value !== undefined)
      .map(([name, value]) => `set_config(${bind(name)}, ${bind(value)}, true)`);
  const calls = [NO_JIT, ...assign(settings ?? {}), TEXT_FORMAT, ...assign({ statement_timeout: timeoutMs, role })];
  return {
    begin: modes.length > 0 ? command(`begin ${modes.join(" ")}`) : undefined,
    settings: { text: `select ${calls.join(", ")}`, parameters, returnsText: true },
    scope: scopeOf(options),
  };
}
