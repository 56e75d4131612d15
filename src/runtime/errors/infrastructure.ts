// Driver errors are recognized by their shape, so that the runtime does not have to import any driver.
import { causeChain } from "./guards.js";

/** The standard errors that a failure of a database or of the network can become. */
type InfrastructureCode =
  "CONFLICT" | "INVALID_INPUT" | "PERMISSION_DENIED" | "DATABASE" | "EXTERNAL_SERVICE" | "INTERNAL";

type ErrorLike = Readonly<Record<string, unknown>>;

/** By SQLSTATE, or else by its class: the first two characters. */
const SQLSTATES: Readonly<Record<string, InfrastructureCode>> = {
  "08": "DATABASE", // connection_exception
  "08P01": "INTERNAL", // protocol_violation, such as a wrong number of parameters
  "22001": "INVALID_INPUT", // string_data_right_truncation
  "22003": "INVALID_INPUT", // numeric_value_out_of_range
  "22007": "INVALID_INPUT", // invalid_datetime_format
  "22008": "INVALID_INPUT", // datetime_field_overflow
  "22P02": "INVALID_INPUT", // invalid_text_representation
  "23001": "CONFLICT", // restrict_violation
  "23502": "INVALID_INPUT", // not_null_violation
  "23503": "CONFLICT", // foreign_key_violation
  "23505": "CONFLICT", // unique_violation
  "23514": "INVALID_INPUT", // check_violation
  "23P01": "CONFLICT", // exclusion_violation
  "25P03": "DATABASE", // idle_in_transaction_session_timeout
  "40001": "DATABASE", // serialization_failure
  "40P01": "DATABASE", // deadlock_detected
  "42501": "PERMISSION_DENIED", // insufficient_privilege, which row-level security raises too
  "53": "DATABASE", // insufficient_resources
  "55P03": "DATABASE", // lock_not_available
  "57": "DATABASE", // operator_intervention: a statement timeout, a shutdown
};

/** The messages of the pg and ioredis errors that have neither a code nor a class of their own. */
const LOST_CONNECTION = [
  /^Connection terminated( unexpectedly| due to connection timeout)?$/,
  /^Client (has encountered a connection error|was closed) and is not queryable$/,
  /^(timeout exceeded when trying to connect|timeout expired|Query read timeout)$/,
  /^(Connection is closed\.|Command timed out|Command aborted due to connection close)$/,
  /^Stream isn't writeable and enableOfflineQueue/,
  /^Socket timeout\. Expecting data/,
];

const REDIS_OUTAGES = new Set([
  "ClientClosedError",
  "ClientOfflineError",
  "ClusterAllFailedError",
  "ConnectionTimeoutError",
  "DisconnectsClientError",
  "MaxRetriesPerRequestError",
  "ReconnectStrategyError",
  "RootNodesUnavailableError",
  "SocketClosedUnexpectedlyError",
  "SocketTimeoutError",
  "TimeoutReadError",
  "WatchError",
]);
const REDIS_REPLIES = new Set(["ReplyError", "ErrorReply", "SimpleError", "BlobError"]);
const REDIS_BUSY =
  /^(BUSY|CLUSTERDOWN|LOADING|MASTERDOWN|MISCONF|NOREPLICAS|OOM|READONLY|TRYAGAIN|ERR max number of clients)\b/;

const NETWORK_CODE =
  /^(E(CONN(REFUSED|RESET|ABORTED)|TIMEDOUT|PIPE|NOTFOUND|AI_AGAIN|(HOST|NET)(UNREACH|DOWN))|UND_ERR_(SOCKET|\w+_TIMEOUT))$/;
/** The messages of a failed `fetch` in Node, Chromium, Firefox and Safari. */
const FETCH_FAILED = /^(fetch failed|Failed to fetch|NetworkError when attempting to fetch resource\.|Load failed)$/;
const DRIVER_FRAME = /node_modules[\\/](pg|pg-pool|ioredis|@redis)[\\/]/;
const DATABASE_PORTS: readonly unknown[] = [5432, 6379];

function classifyPostgresError({ code, severity }: ErrorLike): InfrastructureCode | undefined {
  // EPIPE has five letters too, but no severity.
  if (typeof code !== "string" || !/^[0-9A-Z]{5}$/.test(code)) return undefined;
  const known = SQLSTATES[code] ?? SQLSTATES[code.slice(0, 2)];
  return typeof severity === "string" ? (known ?? "INTERNAL") : SQLSTATES[code];
}

function classifyRedisError(error: ErrorLike): InfrastructureCode | undefined {
  // node-redis leaves `name` as "Error".
  const kind = String(error.constructor?.name);
  if (REDIS_REPLIES.has(kind)) return REDIS_BUSY.test(String(error.message)) ? "DATABASE" : "INTERNAL";
  return REDIS_OUTAGES.has(kind) || (kind === "TimeoutError" && error.name === "Error") ? "DATABASE" : undefined;
}

function classifyNetworkError({ name, code, message, port, stack }: ErrorLike): InfrastructureCode | undefined {
  if (LOST_CONNECTION.some((pattern) => pattern.test(String(message)))) return "DATABASE";
  if (name === "TimeoutError" || (name === "TypeError" && FETCH_FAILED.test(String(message))))
    return "EXTERNAL_SERVICE";
  if (typeof code !== "string" || !NETWORK_CODE.test(code)) return undefined;
  // Drivers rethrow the raw socket error, so only the port or the stack can show that it came from a database.
  return DATABASE_PORTS.includes(port) || DRIVER_FRAME.test(String(stack)) ? "DATABASE" : "EXTERNAL_SERVICE";
}

/** Finds the outermost database or network error. It searches the causes because ORMs wrap the driver's error. */
export function findInfrastructureError(
  value: unknown,
): { readonly code: InfrastructureCode; readonly message: string } | undefined {
  for (const link of causeChain(value)) {
    const error = link as ErrorLike | null | undefined;
    if (typeof error?.message !== "string") continue;
    const code = classifyPostgresError(error) ?? classifyRedisError(error) ?? classifyNetworkError(error);
    if (code) return { code, message: error.message };
  }
  return undefined;
}
