/** Checks the shape, because Yoga, undici and others each have their own `Request` class. */
function isRequest(value: unknown): value is Request {
  return typeof (value as Request | null | undefined)?.clone === "function" && "bodyUsed" in (value as object);
}

function isStream(value: unknown): boolean {
  return typeof value === "object" && value !== null && ("getReader" in value || Symbol.asyncIterator in value);
}

/** Returns a request that one attempt may consume, or `undefined` if the original cannot be cloned. */
export function cloneRequest<Input>(
  request: Input,
  clone: ((request: Input) => Input | undefined) | undefined,
): { readonly request: Input } | undefined {
  if (clone) {
    const copy = clone(request);
    return copy === undefined ? undefined : { request: copy };
  }
  if (isRequest(request)) {
    return request.bodyUsed || request.body?.locked ? undefined : { request: request.clone() as Input };
  }
  return isStream(request) || isStream((request as { body?: unknown } | undefined)?.body) ? undefined : { request };
}

export function signalFor(request: unknown, signal: AbortSignal | undefined): AbortSignal {
  if (!isRequest(request)) return signal ?? new AbortController().signal;
  return signal ? AbortSignal.any([signal, request.signal]) : request.signal;
}
