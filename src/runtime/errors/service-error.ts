import { GraphQLError } from "graphql";
import { isSevere, type Recovery } from "./status.js";

/** A registered symbol, so that two installed copies of gqlx recognize each other's errors. */
const BRAND = Symbol.for("gqlx.error");

/** What the SDL declares about an error. */
export interface ErrorMetadata<
  Catalog extends string = string,
  Key extends string = string,
  Code extends string = string,
> {
  /** The name of the catalog that declares the error. */
  readonly catalog: Catalog;
  /** The error's name in that catalog. */
  readonly key: Key;
  /** The code that clients see. By default it equals `key`. */
  readonly code: Code;
  readonly status: number;
  readonly number: number | undefined;
  readonly recovery: Recovery;
  readonly module: string;
}

/** The second argument when creating a catalog error. */
export interface ErrorOptions {
  /** The underlying error. It is logged, and never sent to clients. */
  readonly cause?: unknown;
  /** How many seconds a client should wait before it tries again. */
  readonly retryAfter?: number | undefined;
}

interface ServiceErrorInit<Details> extends ErrorOptions {
  readonly rawMessage: string;
  readonly prefix?: string | undefined;
  readonly details?: Details | undefined;
  /** Extensions that clients get in addition to the metadata. */
  readonly extensions?: Readonly<Record<string, unknown>> | undefined;
}

function withoutUndefined(values: Readonly<Record<string, unknown>>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}

/**
 * An error created from a catalog. It has no `extensions.http`, because one failed field must not change the HTTP
 * status of the whole response.
 */
export class ServiceError<
    Catalog extends string = string,
    Key extends string = string,
    Code extends string = string,
    Details = unknown,
  >
  extends GraphQLError
  implements ErrorMetadata<Catalog, Key, Code>
{
  /**
   * Exists only at compile time. No GraphQL field can have this name, so generated types use it to distinguish errors
   * from results.
   */
  declare readonly $error: true;
  declare readonly catalog: Catalog;
  declare readonly key: Key;
  declare readonly code: Code;
  declare readonly status: number;
  declare readonly number: number | undefined;
  declare readonly recovery: Recovery;
  declare readonly module: string;
  /** The message without the catalog's prefix. */
  declare readonly rawMessage: string;
  /** The details as they were passed in, including hidden fields. Clients get only `extensions.details`. */
  declare readonly details: Details;
  declare readonly retryAfter: number | undefined;
  /** Whether the status is 500 or more. */
  declare readonly severe: boolean;
  declare readonly cause?: unknown;

  constructor(
    metadata: ErrorMetadata<Catalog, Key, Code>,
    { rawMessage, prefix, details, cause, retryAfter, extensions }: ServiceErrorInit<Details>,
  ) {
    const { catalog, key, code, number, module, status, recovery } = metadata;
    super(prefix === undefined ? rawMessage : `[${prefix}] ${rawMessage}`, {
      extensions: withoutUndefined({ code, number, module, status, recovery, retryAfter, ...extensions }),
    });
    Object.assign(this, { code, number, module, status, recovery });
    // Not enumerable, so that a server which spreads an error cannot send them.
    const nonEnumerable = {
      [BRAND]: true,
      catalog,
      key,
      rawMessage,
      details,
      retryAfter,
      severe: isSevere(status),
      ...withoutUndefined({ cause }),
    };
    for (const name of Reflect.ownKeys(nonEnumerable)) {
      Object.defineProperty(this, name, {
        value: Reflect.get(nonEnumerable, name),
        enumerable: false,
        configurable: true,
      });
    }
  }
}

export function isServiceError(value: unknown): value is ServiceError {
  return typeof value === "object" && value !== null && BRAND in value;
}
