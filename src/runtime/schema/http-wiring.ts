// What a generated `server` file says about its routes. As in `Wiring`, keys are only ever added.
import type { ErrorFormat } from "../envelopes/envelopes.js";

/** The key in `schema.extensions`, which schema transforms keep. */
export const HTTP_EXTENSION = "gqlxHttp";

export type ParameterSource = "path" | "header" | "query" | "body";

export interface ParameterWiring {
  /** The operation's variable. */
  readonly variable: string;
  readonly in: ParameterSource;
  /** What clients call it. */
  readonly name: string;
}

export interface RouteWiring {
  readonly method: string;
  readonly path: string;
  readonly status: number;
  /** One GraphQL operation, with one root field. */
  readonly operation: string;
  readonly parameters: readonly ParameterWiring[];
}

export interface HttpWiring {
  readonly audience?: string;
  readonly errorFormat: ErrorFormat;
  readonly routes: readonly RouteWiring[];
  /** The custom scalars whose text in a URL or a header is JSON, such as numbers. */
  readonly jsonScalars?: readonly string[];
  /** The OpenAPI document, as JSON. */
  readonly openapi: string;
}
