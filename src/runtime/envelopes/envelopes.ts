import { reasonPhrase } from "../errors/status.js";

export type ErrorFormat = "problem" | "result" | "numeric" | "flat";

/** The parts of an error that a client may see. */
export interface PublicError {
  readonly status: number;
  readonly code: string;
  readonly message: string;
  readonly number?: number | undefined;
  readonly recovery?: string | undefined;
  readonly field?: string | undefined;
  readonly details?: unknown;
  /** Identifies a masked error in the log. */
  readonly id?: string | undefined;
  readonly retryAfter?: number | undefined;
}

interface Envelope {
  /** The media type of a failure. A success is always `application/json`. */
  readonly mediaType: string;
  readonly failure: (error: PublicError) => object;
  /** `message` is the route's own success message, which only `numeric` has a place for. */
  readonly success: (value: unknown, message?: string) => unknown;
}

/** Builds the response bodies of each format. Properties that are `undefined` are dropped when serialized. */
export const ENVELOPES: Readonly<Record<ErrorFormat, Envelope>> = {
  problem: {
    mediaType: "application/problem+json",
    // RFC 9457, 4.2.1: with `about:blank`, the title is the status's phrase.
    failure: ({ status, message, code, number, recovery, field, details, id }) => ({
      type: "about:blank",
      title: reasonPhrase(status),
      status,
      detail: message,
      code,
      number,
      recovery,
      field,
      details,
      id,
    }),
    success: (value) => value,
  },
  result: {
    mediaType: "application/json",
    failure: ({ code, message }) => ({ result: null, error: { code, message } }),
    success: (result) => ({ result, error: null }),
  },
  numeric: {
    mediaType: "application/json",
    // The number 0 would read as a success.
    failure: ({ number, status, message }) => ({ code: number || status, message, data: null }),
    success: (data, message = "OK") => ({ code: 0, message, data }),
  },
  flat: {
    mediaType: "application/json",
    failure: ({ code, message, field, details }) => ({ error: code, message, field, details }),
    success: (value) => value,
  },
};
