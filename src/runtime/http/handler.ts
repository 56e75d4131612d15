import { type ExecutionArgs, type ExecutionResult, execute, type GraphQLSchema } from "graphql";
import type { ErrorLogger } from "../errors/log.js";
import { StandardError } from "../errors/standard.js";
import { MAX_TIMER_MS } from "../retry/wait.js";
import { HTTP_EXTENSION, type HttpWiring } from "../schema/http-wiring.js";
import { challengeOf } from "./challenge.js";
import { type DocsGuardOptions, guardDocs } from "./docs-guard.js";
import { asPrefix, type DocsOptions, docsRoutes } from "./docs-routes.js";
import { handlerError } from "./errors.js";
import { fieldRoute, type RouteSettings } from "./field-route.js";
import { lingering } from "./linger.js";
import { ResponseWriter } from "./response-writer.js";
import { createRouter, type Match } from "./router.js";

interface HttpHandlerOptions<Rest extends unknown[] = []> {
  /** The schema that `createSchema` returned. It includes the routes and the OpenAPI document of its audience. */
  readonly schema: GraphQLSchema;
  /** Creates the resolvers' context from the handler's arguments. Default: an empty object. */
  readonly context?: ((request: Request, ...rest: Rest) => unknown) | undefined;
  /** Replaces graphql's `execute` for queries and mutations, for example to run them in a transaction. */
  readonly execute?: ((args: ExecutionArgs) => ExecutionResult | PromiseLike<ExecutionResult>) | undefined;
  /** A prefix for every path, such as `/api`. */
  readonly basePath?: string | undefined;
  /** Options for the OpenAPI document and the docs page. Set to `false` to turn both off. */
  readonly docs?: (DocsOptions & DocsGuardOptions<Rest>) | false | undefined;
  /** The `WWW-Authenticate` header of a 401. Default: from the config's security schemes, or else `Bearer`. */
  readonly challenge?: string | undefined;
  /** The maximum size of a request body. A larger body gets status 413. Default: 1 MiB. */
  readonly maxBodyBytes?: number | undefined;
  /** How often an idle event stream sends a keep-alive comment, in milliseconds. 0 sends none. Default: 15000. */
  readonly keepAliveMs?: number | undefined;
  /** Receives each error that is masked or has a status of 500 or more. Default: `console`. */
  readonly logger?: ErrorLogger | undefined;
}

function checkOptions<Rest extends unknown[]>({
  context,
  challenge = "Bearer",
  maxBodyBytes = 0,
  keepAliveMs = 0,
}: HttpHandlerOptions<Rest>): void {
  const isUpTo = (value: unknown, max: number): boolean => typeof value === "number" && value >= 0 && value <= max;
  if (context !== undefined && typeof context !== "function")
    throw new TypeError("createHttpHandler: `context` must be a function of the request.");
  if (typeof challenge !== "string" || !/^[!-~][ -~]*$/.test(challenge))
    throw new TypeError('createHttpHandler: `challenge` must be one line of ASCII text, such as "Bearer".');
  if (!isUpTo(maxBodyBytes, Infinity))
    throw new TypeError("createHttpHandler: `maxBodyBytes` must be a number, 0 or more.");
  if (!isUpTo(keepAliveMs, MAX_TIMER_MS)) {
    throw new TypeError(
      `createHttpHandler: \`keepAliveMs\` must be a number from 0 to ${MAX_TIMER_MS}. With 0, no comment is sent.`,
    );
  }
}

function httpWiringOf(schema: GraphQLSchema | undefined): HttpWiring {
  const wiring = schema?.extensions?.[HTTP_EXTENSION];
  if (wiring) return wiring as HttpWiring;
  throw new Error(
    "createHttpHandler needs a schema with routes. " +
      "Add @http to a root field, run `gqlx build`, and pass what createSchema returns.",
  );
}

function methodNotAllowed(method: string, matches: readonly Match[], writer: ResponseWriter): Response {
  const methods = new Set(matches.map(({ endpoint }) => endpoint.method));
  if (methods.has("GET")) methods.add("HEAD");
  const allowed = [...methods].sort().join(", ");
  const response = writer.failure(handlerError("METHOD_NOT_ALLOWED", `This path takes ${allowed}, not ${method}.`));
  response.headers.set("allow", allowed);
  return response;
}

/**
 * Creates a Fetch handler (`Request` to `Response`) for the schema's `@http` routes, their OpenAPI document and the
 * docs page. The handler never rejects: errors and unknown paths become error responses.
 */
export function createHttpHandler<Rest extends unknown[] = []>(
  options: HttpHandlerOptions<Rest>,
): (request: Request, ...rest: Rest) => Promise<Response> {
  const { schema, context, docs = {}, maxBodyBytes = 2 ** 20, keepAliveMs = 15_000, logger } = options;
  const { routes, errorFormat, errorsAs200 = false, strict = false, jsonScalars, openapi } = httpWiringOf(schema);
  checkOptions(options);
  const basePath = asPrefix(options.basePath);
  let { challenge } = options;
  const writer = new ResponseWriter({
    format: errorFormat,
    errorsAs200,
    logger,
    challenge() {
      challenge ??= challengeOf(openapi);
      return challenge;
    },
  });
  const settings: RouteSettings = {
    schema,
    jsonScalars: new Set(jsonScalars),
    writer,
    maxBodyBytes,
    isStrict: strict,
    keepAliveMs,
    execute: options.execute ?? execute,
    contextFor: ({ request, rest }) => (context ? context(request, ...(rest as Rest)) : {}),
  };
  const endpoints = [
    ...routes.map((route) => fieldRoute(route, settings)),
    ...(docs ? guardDocs(docsRoutes(openapi, basePath, docs), docs, writer) : []),
  ];
  const findMatches = createRouter(endpoints.map((endpoint) => ({ ...endpoint, path: basePath + endpoint.path })));

  async function dispatch(request: Request, method: string, rest: Rest): Promise<Response> {
    try {
      const url = new URL(request.url);
      const matches = findMatches(url.pathname);
      const match = matches.find(({ endpoint }) => endpoint.method === method);
      if (match) return await match.endpoint.respond({ request, url, pathValues: match.pathValues, rest });
      if (matches.length > 0) return methodNotAllowed(request.method, matches, writer);
      return writer.failure(StandardError.NOT_FOUND({ message: "No route has this path." }));
    } catch (error) {
      const response = writer.routeFailure(error);
      return response.headers.has("connection") ? lingering(response, request) : response;
    }
  }

  return async (request, ...rest) => {
    if (request.method !== "HEAD") return dispatch(request, request.method, rest);
    const { body, status, headers } = await dispatch(request, "GET", rest);
    await body?.cancel();
    return new Response(null, { status, headers });
  };
}
