import { toJson } from "../json.js";
import { ENVELOPES, type ErrorFormat } from "./envelopes.js";
import { toPublicError } from "./public-error.js";

export const DEFAULT_CHALLENGE = "Bearer";

/**
 * Converts any thrown value to a Fetch `Response` with the error's status and a JSON body in the given `format`, by
 * default `"problem"` (RFC 9457). The cause, notes from `withContext` and hidden details are never sent.
 */
export function toResponse(
  error: unknown,
  { format = "problem" }: { readonly format?: ErrorFormat | undefined } = {},
): Response {
  if (!Object.hasOwn(ENVELOPES, format)) {
    throw new TypeError(`toResponse: unknown format "${format}". Use ${Object.keys(ENVELOPES).join(", ")}.`);
  }
  const { mediaType, failure } = ENVELOPES[format];
  const publicError = toPublicError(error);
  const headers = new Headers({ "content-type": mediaType });
  // The header takes only whole seconds.
  if (publicError.retryAfter !== undefined)
    headers.set("retry-after", String(Math.max(0, Math.ceil(publicError.retryAfter))));
  // RFC 9110 requires this header in every 401.
  if (publicError.status === 401) headers.set("www-authenticate", DEFAULT_CHALLENGE);
  return new Response(toJson(failure(publicError)), { status: publicError.status, headers });
}
