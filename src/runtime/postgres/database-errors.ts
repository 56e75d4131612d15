// Converts PostgreSQL's errors to ones that tell a client what to change. None of the database's text is passed on,
// because it can quote rows and names that the client may not see.
import { toServiceError } from "../errors/convert.js";
import { ServiceError } from "../errors/service-error.js";
import { StandardError } from "../errors/standard.js";
import type { StandardCode } from "../errors/standard-definitions.js";
import { type AnyTable, columnsOf } from "./columns.js";

/** The fields of PostgreSQL's error message, under the names that pg and PGlite give them. */
type PostgresError = Readonly<
  Partial<Record<"code" | "message" | "detail" | "where" | "routine" | "table" | "column" | "constraint", string>>
> & { readonly position?: string; readonly internalPosition?: string };

/** Each `extensions.reason`, with its code and message. */
const REASONS = {
  DUPLICATE: ["CONFLICT", "Another row already has this value."],
  MISSING_PARENT: ["CONFLICT", "The row that this value refers to does not exist."],
  STILL_REFERENCED: ["CONFLICT", "Other rows still refer to this row."],
  OVERLAP: ["CONFLICT", "The value overlaps with that of another row."],
  REQUIRED: ["INVALID_INPUT", "A required value is missing."],
  CHECK: ["INVALID_INPUT", "A value is not allowed by a check of the database."],
  OUTSIDE_VIEW: ["INVALID_INPUT", "The row would not be part of this view."],
  INVALID_VALUE: ["INVALID_INPUT", "A value is not valid for its column."],
  TOO_LARGE: ["INVALID_INPUT", "The request is too large for the database."],
  RAISED: ["BUSINESS_RULE", "The database refused the request because of one of its rules."],
  READ_ONLY: ["PERMISSION_DENIED", "This request may only read."],
  TIMEOUT: ["DATABASE", "The database stopped the request, because it took too long."],
} as const satisfies Record<string, readonly [StandardCode, string]>;

type Reason = keyof typeof REASONS;

const REASON_BY_SQLSTATE: Readonly<Record<string, Reason>> = {
  "23001": "STILL_REFERENCED", // restrict_violation
  "23502": "REQUIRED",
  "23505": "DUPLICATE",
  "23514": "CHECK",
  "23P01": "OVERLAP",
  "25006": "READ_ONLY",
  "44000": "OUTSIDE_VIEW",
  "54000": "TOO_LARGE", // program_limit_exceeded, such as a value that is too long for its index
  "54001": "TOO_LARGE", // statement_too_complex
  "57014": "TIMEOUT",
};

/** The SQLSTATEs for text that a type cannot parse. The rest of class 22 can also come from a view's arithmetic. */
const INVALID_VALUE = /^22(00[0-9]|00[MNS]|015|02[1236E]|P0[25])$/;

/** A string, a quoted name, a cast, a function's name, or a bare name. Only the names can equal a column's. */
const EXPRESSION_PART = /'[^']*'|(?:"[^"]*")+|(?:::)?[\w$]+\(?/g;

/** The statement that failed, as far as it helps to name fields. */
export interface FailedWrite {
  readonly table: AnyTable;
  readonly isDelete?: boolean;
  /** The property that each of the statement's first parameters is assigned to. */
  readonly assigned?: readonly string[];
}

function createError(reason: Reason, cause: unknown, fields: readonly string[] = [], message?: string): Error {
  const [code, defaultMessage] = REASONS[reason];
  return new ServiceError(StandardError[code], {
    rawMessage: message ?? defaultMessage,
    details: {},
    cause,
    extensions: {
      reason,
      field: fields.length === 1 ? fields[0] : undefined,
      fields: fields.length > 1 ? fields : undefined,
    },
  });
}

export function tooLarge(message: string): Error {
  return createError("TOO_LARGE", undefined, [], message);
}

/** The number of the parameter whose text PostgreSQL could not parse. Only the innermost context counts. */
function failedParameter({ where = "" }: PostgresError): number | undefined {
  const number = /portal[^\n]*\$(\d+)[^\n]*$/i.exec(where)?.[1];
  return number === undefined ? undefined : Number(number);
}

function reasonOf(error: PostgresError, write: FailedWrite | undefined): Reason | undefined {
  const { code = "", message = "", routine, position, internalPosition } = error;
  if (code === "23503")
    return write?.isDelete || message.startsWith("update or delete") ? "STILL_REFERENCED" : "MISSING_PARENT";
  if (Object.hasOwn(REASON_BY_SQLSTATE, code)) return REASON_BY_SQLSTATE[code];
  // Types such as tsvector and ltree report bad text as a syntax error, which then has no position in the statement.
  const isBadSyntax = code === "42601" && !position && !internalPosition && routine !== "exec_stmt_raise";
  const isBadValue = INVALID_VALUE.test(code) || (write !== undefined && code.startsWith("22"));
  if (isBadValue || isBadSyntax || failedParameter(error) !== undefined) return "INVALID_VALUE";
  const isRaised = routine === "exec_stmt_raise" || code === "P0001";
  // A function may raise a standard code, such as insufficient_privilege, which keeps its meaning.
  return isRaised && toServiceError(error).code === "INTERNAL" ? "RAISED" : undefined;
}

/** The columns in a detail such as `Key (room, "No.")=(…)`. PostgreSQL leaves it out under row-level security. */
function columnsInDetail({ detail = "" }: PostgresError): string[] {
  const list = /\((.+?)\)=\(/s.exec(detail)?.[1] ?? "";
  // A foreign key's columns are never quoted, and only an index can have expressions.
  const names = list.includes("(") ? (list.match(EXPRESSION_PART) ?? []) : list.split(", ");
  return [...new Set(names)].map((name) => (/^".*"$/s.test(name) ? name.slice(1, -1).replaceAll('""', '"') : name));
}

function propertiesAt(error: PostgresError, reason: Reason, { table, assigned }: FailedWrite): readonly string[] {
  const parameter = failedParameter(error);
  if (parameter !== undefined) return assigned?.slice(parameter - 1, parameter) ?? [];
  // With a context, the statement that failed is a trigger's or a cascade's, and may be about another table.
  if (reason === "STILL_REFERENCED" || (error.where && error.table !== table.name)) return [];
  const { constraints = {} } = table;
  if (error.constraint !== undefined && Object.hasOwn(constraints, error.constraint))
    return constraints[error.constraint] ?? [];
  const isAboutKey = reason === "DUPLICATE" || reason === "MISSING_PARENT" || reason === "OVERLAP";
  const names = isAboutKey ? columnsInDetail(error) : [error.column];
  return names.flatMap((name) => columnsOf(table).find((column) => column.name === name)?.property ?? []);
}

/** Converts any error of a statement. With `write`, the error names the fields that the client has to change. */
export function toRequestError(cause: unknown, write?: FailedWrite): Error {
  const error: PostgresError = Object(cause);
  const reason = "severity" in error ? reasonOf(error, write) : undefined;
  if (!reason) return toServiceError(cause);
  const isVisible = (property: string): boolean =>
    write !== undefined && columnsOf(write.table).some((column) => column.property === property && !column.isProtected);
  return createError(reason, cause, write ? propertiesAt(error, reason, write).filter(isVisible) : []);
}
