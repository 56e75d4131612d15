import { GraphQLError, type GraphQLErrorExtensions, type GraphQLFormattedError } from "graphql";
import { toServiceError } from "./convert.js";
import { type ErrorLogger, logError } from "./log.js";
import { isMeantForClients } from "./meant-for-clients.js";
import { isRequestError, withoutHint } from "./request-errors.js";
import { isServiceError } from "./service-error.js";
import { isGraphQLError, wrapperChain } from "./wrappers.js";

interface MaskOptions {
  /** Set to `false` to strip "Did you mean …?" suggestions, which reveal names in the schema. Default: `true`. */
  readonly hints?: boolean | undefined;
  /** Receives each error that is masked or has a status of 500 or more. Default: `console`. */
  readonly logger?: ErrorLogger | undefined;
}

/** The extensions in which servers expose an error's internals during development. */
const DEBUG_EXTENSIONS = ["stacktrace", "exception", "originalError"];

/** A server may mask an error twice, even with two copies of the runtime, and the error must keep its first id. */
const IS_MASKED = Symbol.for("gqlx.masked");

function without(extensions: GraphQLErrorExtensions, names: readonly string[]): GraphQLErrorExtensions {
  return Object.fromEntries(Object.entries(extensions).filter(([name]) => !names.includes(name)));
}

function locationOf(error: unknown): object {
  if (!isGraphQLError(error)) return {};
  const { nodes, source, positions, path } = error;
  return { nodes, source, positions, path };
}

/** Returns the same object if nothing changes, because Yoga logs every error that its hook replaces. */
function passThrough(error: GraphQLError, message: string): GraphQLError {
  if (message === error.message && !DEBUG_EXTENSIONS.some((name) => name in error.extensions)) return error;
  const extensions = without(error.extensions, DEBUG_EXTENSIONS);
  return new GraphQLError(message, { ...locationOf(error), originalError: error.originalError, extensions });
}

function replaceAndLog(error: unknown, logger: ErrorLogger): GraphQLError {
  const converted = toServiceError(error);
  const extensions: GraphQLErrorExtensions = { ...converted.extensions, id: crypto.randomUUID() };
  if (isGraphQLError(error) && error.extensions.http) extensions.http = error.extensions.http;
  // Yoga reads this flag to answer with status 500 when the response has no data.
  Object.defineProperty(extensions, "unexpected", { value: converted.severe });
  const result = new GraphQLError(converted.message, { ...locationOf(error), originalError: converted, extensions });
  Object.defineProperty(result, IS_MASKED, { value: true });
  log(logger, result);
  return result;
}

function log(logger: ErrorLogger, error: GraphQLError): void {
  try {
    logError(logger, error);
  } catch (loggingError) {
    // If the error hook threw, the server would send that error to the client.
    console.error("Could not log an error:", loggingError, error);
  }
}

function maskOrPassThrough(error: unknown, { hints = true, logger = console }: MaskOptions): GraphQLError {
  if (!isGraphQLError(error)) return replaceAndLog(error, logger);
  if (Object.hasOwn(error, IS_MASKED)) return error;
  const message = hints ? error.message : withoutHint(error.message);
  if (isRequestError(error)) return passThrough(error, message);
  const declared = wrapperChain(error).find(isServiceError);
  if (declared && declared.code === error.extensions.code) {
    // A wrapper's own message must not reach the client, and a severe error needs an id to find its logged cause.
    const needsId = declared.severe && declared.cause !== undefined;
    if (needsId || declared.message !== error.message) return replaceAndLog(error, logger);
    if (declared.severe) log(logger, error);
    return passThrough(error, error.message);
  }
  if (!isMeantForClients(error)) return replaceAndLog(error, logger);
  return passThrough(error, error.path ? error.message : message);
}

/**
 * Omits `extensions.http` from the JSON only. Yoga still reads the status from it after the hook has run, but Apollo
 * Server would send it to the client.
 */
function toJSON(this: GraphQLError): GraphQLFormattedError {
  return { ...GraphQLError.prototype.toJSON.call(this), extensions: without(this.extensions, ["http"]) };
}

/**
 * Makes an error safe to send to clients. Call it from your server's error hook.
 *
 * Catalog errors, `GraphQLError`s that have a code, and errors in the request (such as validation errors) pass through.
 * Anything else is converted with `toServiceError` and logged under an id that the client receives as `extensions.id`.
 */
export function maskError(error: unknown, options: MaskOptions = {}): GraphQLError {
  const result = maskOrPassThrough(error, options);
  if (result.extensions.http) Reflect.defineProperty(result, "toJSON", { value: toJSON, configurable: true });
  return result;
}
