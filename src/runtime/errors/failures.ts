// Drivers' errors are known by their shape, so that the runtime imports none of them.
import { chainOf } from "./guards.js";

/** The standard errors that a failure of a database or of the network can become. */
type FailureCode = "CONFLICT" | "INVALID_INPUT" | "PERMISSION_DENIED" | "DATABASE" | "EXTERNAL_SERVICE" | "INTERNAL";

type Failure = Readonly<Record<string, unknown>>;

/** By SQLSTATE, or else by its class: the first two characters. */
const SQLSTATES: Readonly<Record<string, FailureCode>> = {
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

/** What pg and ioredis raise with neither a code nor a class. */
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
/** The words of Node, Chromium, Firefox and Safari. */
const FETCH_FAILED = /^(fetch failed|Failed to fetch|NetworkError when attempting to fetch resource\.|Load failed)$/;
const DRIVER_FRAME = /node_modules[\\/](pg|pg-pool|ioredis|@redis)[\\/]/;
const DATABASE_PORTS: readonly unknown[] = [5432, 6379];

function postgresFailure({ code, severity }: Failure): FailureCode | undefined {
  // EPIPE has five letters too, but no severity.
  if (typeof code !== "string" || !/^[0-9A-Z]{5}$/.test(code)) return undefined;
  const known = SQLSTATES[code] ?? SQLSTATES[code.slice(0, 2)];
  return typeof severity === "string" ? (known ?? "INTERNAL") : SQLSTATES[code];
}

function redisFailure(failure: Failure): FailureCode | undefined {
  // node-redis leaves `name` as "Error".
  const kind = String(failure.constructor?.name);
  if (REDIS_REPLIES.has(kind)) return REDIS_BUSY.test(String(failure.message)) ? "DATABASE" : "INTERNAL";
  return REDIS_OUTAGES.has(kind) || (kind === "TimeoutError" && failure.name === "Error") ? "DATABASE" : undefined;
}

function networkFailure({ name, code, message, port, stack }: Failure): FailureCode | undefined {
  if (LOST_CONNECTION.some((pattern) => pattern.test(String(message)))) return "DATABASE";
  if (name === "TimeoutError" || (name === "TypeError" && FETCH_FAILED.test(String(message))))
    return "EXTERNAL_SERVICE";
  if (typeof code !== "string" || !NETWORK_CODE.test(code)) return undefined;
  // Drivers hand on the socket's own error, which seldom says whose it was.
  return DATABASE_PORTS.includes(port) || DRIVER_FRAME.test(String(stack)) ? "DATABASE" : "EXTERNAL_SERVICE";
}

/** The outermost failure of a database or of the network in the value's chain. ORMs wrap the driver's error. */
export function findFailure(value: unknown): { readonly code: FailureCode; readonly message: string } | undefined {
  for (const link of chainOf(value)) {
    const failure = link as Failure | null | undefined;
    if (typeof failure?.message !== "string") continue;
    const code = postgresFailure(failure) ?? redisFailure(failure) ?? networkFailure(failure);
    if (code) return { code, message: failure.message };
  }
  return undefined;
}
