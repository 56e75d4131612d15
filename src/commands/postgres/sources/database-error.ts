// Explains why a database cannot be read. A driver's own message is never shown, because it can contain parts of the
// URL.
import { systemCodeOf } from "../../../diagnostics/system-errors.js";

export class DatabaseError extends Error {
  readonly hint: string;
  /** True if retrying cannot help. Watch mode then exits. */
  readonly isFinal: boolean;

  constructor(message: string, hint: string, isFinal = false) {
    super(message);
    this.hint = hint;
    this.isFinal = isFinal;
  }
}

const CHECK_ADDRESS = "Check that the server is running, and that the URL has the right host and port.";
const CHECK_LOGIN =
  "Check the user and the password in the URL. Write a character such as @, / or # as %40, %2F or %23.";

/** Each pattern is matched against the text `<error code> <error message>`. */
const CAUSES: readonly (readonly [pattern: RegExp, cause: string, hint: string])[] = [
  [/^28P01 /, "the server refused the user or the password", CHECK_LOGIN],
  [
    /^28000 .*pg_hba/,
    "the server's pg_hba.conf does not allow this connection",
    "The URL may need ?sslmode=verify-full.",
  ],
  [/^28000 /, "the user does not exist, or may not log in", CHECK_LOGIN],
  [/password must be a/, "the server requires a password, and the URL has none", CHECK_LOGIN],
  [
    /^3D000 /,
    "the server has no database of that name",
    "Check the name at the end of the URL, or create the database.",
  ],
  [/^42501 /, "the user lacks a permission", "Grant the user CONNECT on the database, and leave pg_catalog readable."],
  [/^53300 /, "the server has too many connections", "Close some connections, or try again later."],
  [/^57P03 /, "the server is starting or stopping", "Try again in a moment."],
  [/^42703 /, "the server is older than PostgreSQL 12", "Use PostgreSQL 12 or later."],
  [/^(ECONNREFUSED|ENOENT) /, "nothing listens at its address", CHECK_ADDRESS],
  [/^(ENOTFOUND|EAI_AGAIN) /, "its host name cannot be resolved", "Check the host in the URL."],
  [/^E(HOST|NET)UNREACH /, "there is no route to its host", CHECK_ADDRESS],
  [/^ETIMEDOUT |timeout/i, "the server did not answer in time", CHECK_ADDRESS],
  [/does not support SSL/, "the server does not support TLS", "Remove sslmode from the URL, or turn TLS on."],
  [
    /CERT|certificate/,
    "the server's certificate is not trusted",
    "Add the CA certificate to the URL with ?sslrootcert=FILE.",
  ],
  [/^(ECONNRESET|EPIPE|57P0[12]) |terminated|not queryable/i, "the connection was lost", CHECK_ADDRESS],
];

export function toDatabaseError(error: unknown): DatabaseError {
  if (error instanceof DatabaseError) return error;
  const code = systemCodeOf(error) ?? "";
  const text = `${code} ${error instanceof Error ? error.message : ""}`;
  const [, cause, hint] = CAUSES.find(([pattern]) => pattern.test(text)) ?? [
    undefined,
    code ? `the driver reports ${code}` : "the server at its address is not a PostgreSQL server",
    "Try the same URL with psql.",
  ];
  return new DatabaseError(`The database cannot be read: ${cause}.`, hint);
}
