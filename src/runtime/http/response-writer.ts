import type { GraphQLError } from "graphql";
import { ENVELOPES, type ErrorFormat } from "../envelopes/envelopes.js";
import { toResponse } from "../envelopes/to-response.js";
import type { ErrorLogger } from "../errors/log.js";
import { maskError } from "../errors/mask.js";
import { toJson } from "../json.js";

/** Limits the size of the header, because proxies reject long headers. */
const MAX_FIELD_ERRORS = 20;

interface WriterSettings {
  readonly format: ErrorFormat;
  readonly errorsAs200: boolean;
  readonly logger: ErrorLogger | undefined;
  /** Returns the `WWW-Authenticate` header of a 401. */
  challenge(): string;
}

/** Writes results and errors in the project's format. Every error goes through `maskError` first. */
export class ResponseWriter {
  readonly #settings: WriterSettings;

  constructor(settings: WriterSettings) {
    this.#settings = settings;
  }

  mask(error: unknown): GraphQLError {
    return maskError(error, { hints: false, logger: this.#settings.logger });
  }

  /** An error's response, with the error's own status. */
  failure(error: unknown): Response {
    const response = this.#serialize(error);
    if (response.status === 401) response.headers.set("www-authenticate", this.#settings.challenge());
    // The rest of the body is still on its way, so the connection cannot carry another request.
    if (response.status === 413) response.headers.set("connection", "close");
    return response;
  }

  /** An error's response from a route, which has the status 200 if the config asks for that. */
  routeFailure(error: unknown): Response {
    const response = this.failure(error);
    if (!this.#settings.errorsAs200) return response;
    // A cache would take the error for a result.
    response.headers.set("cache-control", "no-store");
    return new Response(response.body, { headers: response.headers });
  }

  #serialize(error: unknown): Response {
    const { format } = this.#settings;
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

  successText(value: unknown, message: string | undefined): string {
    return toJson(ENVELOPES[this.#settings.format].success(value, message));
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
