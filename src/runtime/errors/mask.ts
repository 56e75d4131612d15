import { GraphQLError, type GraphQLErrorExtensions, type GraphQLFormattedError } from "graphql";
import { toServiceError } from "./convert.js";
import { type ErrorLogger, logError } from "./log.js";
import { isMeantForClients } from "./meant-for-clients.js";
import { isRequestFault, withoutHint } from "./request-faults.js";
import { isServiceError } from "./service-error.js";
import { isGraphQLError, layersOf } from "./wrappers.js";

interface MaskOptions {
  /** `false` strips "Did you mean …?", which gives away names in the schema. */
  readonly hints?: boolean | undefined;
  /** Gets each error that is masked or severe. By default `console`. */
  readonly logger?: ErrorLogger | undefined;
}

/** Where servers in development put an error's insides. */
const DEBUG_EXTENSIONS = ["stacktrace", "exception", "originalError"];

/** A server may mask an error twice, and it must keep its one id. */
const masked = new WeakSet<GraphQLError>();

function without(extensions: GraphQLErrorExtensions, names: readonly string[]): GraphQLErrorExtensions {
  return Object.fromEntries(Object.entries(extensions).filter(([name]) => !names.includes(name)));
}

function placeOf(error: unknown): object {
  if (!isGraphQLError(error)) return {};
  const { nodes, source, positions, path } = error;
  return { nodes, source, positions, path };
}

/** The same object where nothing changes, because Yoga logs every error that its hook replaces. */
function pass(error: GraphQLError, message: string): GraphQLError {
  if (message === error.message && !DEBUG_EXTENSIONS.some((name) => name in error.extensions)) return error;
  const extensions = without(error.extensions, DEBUG_EXTENSIONS);
  return new GraphQLError(message, { ...placeOf(error), originalError: error.originalError, extensions });
}

function replace(error: unknown, logger: ErrorLogger): GraphQLError {
  const converted = toServiceError(error);
  const extensions: GraphQLErrorExtensions = { ...converted.extensions, id: crypto.randomUUID() };
  if (isGraphQLError(error) && error.extensions.http) extensions.http = error.extensions.http;
  // By this, Yoga answers 500 when there is no data at all.
  Object.defineProperty(extensions, "unexpected", { value: converted.severe });
  const result = new GraphQLError(converted.message, { ...placeOf(error), originalError: converted, extensions });
  masked.add(result);
  log(logger, result);
  return result;
}

function log(logger: ErrorLogger, error: GraphQLError): void {
  try {
    logError(logger, error);
  } catch (failure) {
    // A server would send what its error hook throws.
    console.error("Could not log an error:", failure, error);
  }
}

function choose(error: unknown, { hints = true, logger = console }: MaskOptions): GraphQLError {
  if (!isGraphQLError(error)) return replace(error, logger);
  if (masked.has(error)) return error;
  const message = hints ? error.message : withoutHint(error.message);
  if (isRequestFault(error)) return pass(error, message);
  const declared = layersOf(error).find(isServiceError);
  if (declared && declared.code === error.extensions.code) {
    // A wrapper may have words of its own, and a severe error's cause needs an id by which to find it.
    const needsId = declared.severe && declared.cause !== undefined;
    if (needsId || declared.message !== error.message) return replace(error, logger);
    if (declared.severe) log(logger, error);
    return pass(error, error.message);
  }
  if (!isMeantForClients(error)) return replace(error, logger);
  return pass(error, error.path ? error.message : message);
}

/** Yoga reads the status in `extensions.http` after its hook, while Apollo Server sends all that its hook returns. */
function toJSON(this: GraphQLError): GraphQLFormattedError {
  return { ...GraphQLError.prototype.toJSON.call(this), extensions: without(this.extensions, ["http"]) };
}

/**
 * For a server's error hook. Catalog errors, `GraphQLError`s with a code and faults in the request pass. Anything else
 * is converted by `toServiceError` and logged, with an id that the client gets as `extensions.id`.
 */
export function maskError(error: unknown, options: MaskOptions = {}): GraphQLError {
  const result = choose(error, options);
  if (result.extensions.http) Reflect.defineProperty(result, "toJSON", { value: toJSON, configurable: true });
  return result;
}
