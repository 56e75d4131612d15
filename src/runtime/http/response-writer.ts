import type { GraphQLError } from "graphql";
import { ENVELOPES, type ErrorFormat } from "../envelopes/envelopes.js";
import { toResponse } from "../envelopes/to-response.js";
import type { ErrorLogger } from "../errors/log.js";
import { maskError } from "../errors/mask.js";
import { toJson } from "../json.js";

/** Limits the size of the header, because proxies reject long headers. */
const MAX_FIELD_ERRORS = 20;

/** Writes results and errors in the project's format. Every error goes through `maskError` first. */
export class ResponseWriter {
  readonly #format: ErrorFormat;
  readonly #logger: ErrorLogger | undefined;

  constructor(format: ErrorFormat, logger: ErrorLogger | undefined) {
    this.#format = format;
    this.#logger = logger;
  }

  mask(error: unknown): GraphQLError {
    return maskError(error, { hints: false, logger: this.#logger });
  }

  failure(error: unknown): Response {
    const format = this.#format;
    try {
      return toResponse(this.mask(error), { format });
    } catch (serializationError) {
      // The error's details may not be serializable as JSON, for example because of a cycle.
      return toResponse(this.mask(serializationError), { format });
    }
  }

  /** Returns the last error, which is the one that made the root field null. The others are only logged. */
  fatalError(errors: readonly GraphQLError[]): GraphQLError | undefined {
    for (const error of errors.slice(0, -1)) this.mask(error);
    return errors.at(-1);
  }

  successText(value: unknown): string {
    return toJson(ENVELOPES[this.#format].success(value));
  }

  /** Logs the errors of a partial result, and lists them as `author.email=PERMISSION_DENIED`. */
  fieldErrors(errors: readonly GraphQLError[]): string {
    return errors
      .map((error) => this.mask(error))
      .slice(0, MAX_FIELD_ERRORS)
      .map(({ path = [], extensions }) => `${path.slice(1).join(".")}=${encodeURIComponent(String(extensions.code))}`)
      .join(", ");
  }
}
