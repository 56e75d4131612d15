import { StandardError } from "../errors/standard.js";
import type { ResponseWriter } from "./response-writer.js";
import type { Endpoint, RouteCall } from "./router.js";

type Verdict = boolean | undefined;

export interface DocsGuardOptions<Rest extends unknown[]> {
  /**
   * Whether a caller may read the OpenAPI document and the docs page: a boolean, or a function of the handler's
   * arguments. `undefined` counts as `false`. If the key is left out, every caller may.
   */
  readonly allow?: Verdict | ((request: Request, ...rest: Rest) => Verdict | PromiseLike<Verdict>);
}

function checked(verdict: unknown): boolean {
  if (typeof verdict === "boolean" || verdict === undefined) return verdict === true;
  throw new TypeError("createHttpHandler: `docs.allow` must be true or false, or a function that returns one of them.");
}

/** Makes each endpoint answer only the callers that `allow` accepts. */
export function guardDocs<Rest extends unknown[]>(
  endpoints: readonly Endpoint[],
  options: DocsGuardOptions<Rest>,
  writer: ResponseWriter,
): readonly Endpoint[] {
  // As in `introspectionGuard`, `allow: settings?.showDocs` must not fall back on the default.
  const allow = "allow" in options ? options.allow : true;
  if (typeof allow !== "function" && checked(allow)) return endpoints;

  async function respond(endpoint: Endpoint, call: RouteCall): Promise<Response> {
    if (typeof allow !== "function" || !checked(await allow(call.request, ...(call.rest as Rest))))
      throw StandardError.PERMISSION_DENIED({ message: "Reading the API's documentation is not allowed." });
    const response = await endpoint.respond(call);
    // A shared cache must not give this response to the next caller.
    response.headers.set("cache-control", `private, ${response.headers.get("cache-control") ?? "no-store"}`);
    return response;
  }
  return endpoints.map((endpoint) => ({
    ...endpoint,
    respond: (call) => respond(endpoint, call).catch((error: unknown) => writer.failure(error)),
  }));
}
