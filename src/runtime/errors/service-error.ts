import { GraphQLError } from "graphql";
import { isSevere, type Recovery } from "./status.js";

/** Registered, so that errors and catalogs from two installed copies of gqlx know each other. */
const BRAND = Symbol.for("gqlx.error");

/** What the SDL declares of an error. */
export interface ErrorFacts<
  Catalog extends string = string,
  Key extends string = string,
  Code extends string = string,
> {
  /** The catalog that declares it. */
  readonly catalog: Catalog;
  /** Its name in that catalog. */
  readonly key: Key;
  /** What clients see: by default the key. */
  readonly code: Code;
  readonly status: number;
  readonly number: number | undefined;
  readonly recovery: Recovery;
  readonly module: string;
}

export interface ErrorOptions {
  /** For the log. It never reaches a client. */
  readonly cause?: unknown;
  /** How many seconds a client should wait before it tries again. */
  readonly retryAfter?: number | undefined;
}

interface Occurrence<Details> extends ErrorOptions {
  readonly rawMessage: string;
  readonly prefix?: string | undefined;
  readonly details?: Details | undefined;
  /** What clients get beside the facts. */
  readonly extensions?: Readonly<Record<string, unknown>> | undefined;
}

function withoutUndefined(values: Readonly<Record<string, unknown>>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}

/** An error of a catalog. It has no `extensions.http`: one failed field must not change the status of the response. */
export class ServiceError<
    Catalog extends string = string,
    Key extends string = string,
    Code extends string = string,
    Details = unknown,
  >
  extends GraphQLError
  implements ErrorFacts<Catalog, Key, Code>
{
  /** Exists only for the compiler. No GraphQL field can have this name, so generated types tell errors from results by it. */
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
  /** As given, hidden fields included. Clients get only `extensions.details`. */
  declare readonly details: Details;
  declare readonly retryAfter: number | undefined;
  /** Whether the status is 500 or more. */
  declare readonly severe: boolean;
  declare readonly cause?: unknown;

  constructor(
    facts: ErrorFacts<Catalog, Key, Code>,
    { rawMessage, prefix, details, cause, retryAfter, extensions }: Occurrence<Details>,
  ) {
    const { catalog, key, code, number, module, status, recovery } = facts;
    super(prefix === undefined ? rawMessage : `[${prefix}] ${rawMessage}`, {
      extensions: withoutUndefined({ code, number, module, status, recovery, retryAfter, ...extensions }),
    });
    Object.assign(this, { code, number, module, status, recovery });
    // Not enumerable, so that a server which spreads an error cannot send them.
    const unlisted = {
      [BRAND]: true,
      catalog,
      key,
      rawMessage,
      details,
      retryAfter,
      severe: isSevere(status),
      ...withoutUndefined({ cause }),
    };
    for (const name of Reflect.ownKeys(unlisted)) {
      Object.defineProperty(this, name, { value: Reflect.get(unlisted, name), enumerable: false, configurable: true });
    }
  }
}

export function isServiceError(value: unknown): value is ServiceError {
  return typeof value === "object" && value !== null && BRAND in value;
}
