import { toJson } from "../json.js";
import { ENVELOPES, type ErrorFormat } from "./envelopes.js";
import { publicError } from "./public-error.js";

/** A Fetch `Response` with the error's status. A cause, added context and hidden details are never sent. */
export function toResponse(
  error: unknown,
  { format = "problem" }: { readonly format?: ErrorFormat | undefined } = {},
): Response {
  if (!Object.hasOwn(ENVELOPES, format)) {
    throw new TypeError(`toResponse: unknown format "${format}". Use ${Object.keys(ENVELOPES).join(", ")}.`);
  }
  const { mediaType, failure } = ENVELOPES[format];
  const facts = publicError(error);
  const headers = new Headers({ "content-type": mediaType });
  // The header takes only whole seconds.
  if (facts.retryAfter !== undefined) headers.set("retry-after", String(Math.max(0, Math.ceil(facts.retryAfter))));
  return new Response(toJson(failure(facts)), { status: facts.status, headers });
}
