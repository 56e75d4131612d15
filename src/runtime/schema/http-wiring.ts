// The route data that a generated `server` file passes to the runtime. As in `Wiring`, keys are only ever added.
import type { ErrorFormat } from "../envelopes/envelopes.js";

/** The key under which the routes are stored in `schema.extensions`, where they survive schema transforms. */
export const HTTP_EXTENSION = "gqlxHttp";

export type ParameterSource = "path" | "header" | "query" | "body";

export interface ParameterWiring {
  /** The name of the variable in the route's operation. */
  readonly variable: string;
  readonly in: ParameterSource;
  /** The name of the parameter in the HTTP request. */
  readonly name: string;
}

export interface RouteWiring {
  readonly method: string;
  readonly path: string;
  readonly status: number;
  /** One GraphQL operation, with one root field. */
  readonly operation: string;
  readonly parameters: readonly ParameterWiring[];
  /** Replaces "OK" in the `numeric` format. */
  readonly message?: string;
  /** The names of a stream's events, by type. A type that is not listed gives its own name to its events. */
  readonly eventNames?: Readonly<Record<string, string>>;
}

export interface HttpWiring {
  readonly audience?: string;
  readonly errorFormat: ErrorFormat;
  /** Whether a route sends its errors with the HTTP status 200. */
  readonly errorsAs200?: boolean;
  /** The config's `strict`, which refuses more requests whose input might be lost. */
  readonly strict?: boolean;
  readonly routes: readonly RouteWiring[];
  /** The custom scalars, such as numeric ones, whose text in a URL or a header is parsed as JSON. */
  readonly jsonScalars?: readonly string[];
  /** The OpenAPI document, as JSON. */
  readonly openapi: string;
}
