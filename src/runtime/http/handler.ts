import { type ExecutionArgs, type ExecutionResult, execute, type GraphQLSchema } from "graphql";
import type { ErrorLogger } from "../errors/log.js";
import { StandardError } from "../errors/standard.js";
import { LONGEST_TIMER } from "../retry/wait.js";
import { HTTP_EXTENSION, type HttpWiring } from "../schema/http-wiring.js";
import { asPrefix, type DocsOptions, docsRoutes } from "./docs-routes.js";
import { handlerError } from "./faults.js";
import { fieldRoute, type RouteSettings } from "./field-route.js";
import { Replies } from "./replies.js";
import { createRouter, type Match } from "./router.js";

interface HttpHandlerOptions<Rest extends unknown[] = []> {
  /** From `createSchema`. It brings its audience's routes and OpenAPI document. */
  readonly schema: GraphQLSchema;
  /** Makes the resolvers' context, from all that the handler was called with. By default an empty object. */
  readonly context?: ((request: Request, ...rest: Rest) => unknown) | undefined;
  /** Runs queries and mutations in place of graphql's `execute`, for instance inside a transaction. */
  readonly execute?: ((args: ExecutionArgs) => ExecutionResult | PromiseLike<ExecutionResult>) | undefined;
  /** Goes before every path, such as `/api`. */
  readonly basePath?: string | undefined;
  /** `false` serves only the routes. */
  readonly docs?: DocsOptions | false | undefined;
  /** A larger body gets 413. By default 1 MiB. */
  readonly maxBodyBytes?: number | undefined;
  /** How often an idle event stream sends a comment. By default 15 seconds; 0 sends none. */
  readonly keepAliveMs?: number | undefined;
  /** Gets each error that is masked or severe. By default `console`. */
  readonly logger?: ErrorLogger | undefined;
}

function checkOptions<Rest extends unknown[]>({
  context,
  maxBodyBytes = 0,
  keepAliveMs = 0,
}: HttpHandlerOptions<Rest>): void {
  const isUpTo = (value: unknown, most: number): boolean => typeof value === "number" && value >= 0 && value <= most;
  if (context !== undefined && typeof context !== "function")
    throw new TypeError("createHttpHandler: `context` must be a function of the request.");
  if (!isUpTo(maxBodyBytes, Infinity))
    throw new TypeError("createHttpHandler: `maxBodyBytes` must be a number, 0 or more.");
  if (!isUpTo(keepAliveMs, LONGEST_TIMER)) {
    throw new TypeError(
      `createHttpHandler: \`keepAliveMs\` must be a number from 0 to ${LONGEST_TIMER}. With 0, no comment is sent.`,
    );
  }
}

function wiringIn(schema: GraphQLSchema | undefined): HttpWiring {
  const wiring = schema?.extensions?.[HTTP_EXTENSION];
  if (wiring) return wiring as HttpWiring;
  throw new Error(
    "createHttpHandler needs a schema with routes. Mark a root field @http, run `gqlx build`, and pass what createSchema returns.",
  );
}

function wrongMethod(method: string, matches: readonly Match[], replies: Replies): Response {
  const methods = new Set(matches.map(({ endpoint }) => endpoint.method));
  if (methods.has("GET")) methods.add("HEAD");
  const allowed = [...methods].sort().join(", ");
  const response = replies.failure(handlerError("METHOD_NOT_ALLOWED", `This path takes ${allowed}, not ${method}.`));
  response.headers.set("allow", allowed);
  return response;
}

/** A Fetch handler for the schema's `@http` routes and their OpenAPI document. It answers every request and never rejects. */
export function createHttpHandler<Rest extends unknown[] = []>(
  options: HttpHandlerOptions<Rest>,
): (request: Request, ...rest: Rest) => Promise<Response> {
  const { schema, context, docs = {}, maxBodyBytes = 2 ** 20, keepAliveMs = 15_000, logger } = options;
  const { routes, errorFormat, jsonScalars, openapi } = wiringIn(schema);
  checkOptions(options);
  const basePath = asPrefix(options.basePath);
  const replies = new Replies(errorFormat, logger);
  const settings: RouteSettings = {
    schema,
    jsonScalars: new Set(jsonScalars),
    replies,
    maxBodyBytes,
    keepAliveMs,
    execute: options.execute ?? execute,
    contextFor: ({ request, rest }) => (context ? context(request, ...(rest as Rest)) : {}),
  };
  const endpoints = [
    ...routes.map((route) => fieldRoute(route, settings)),
    ...(docs ? docsRoutes(openapi, basePath, docs) : []),
  ];
  const find = createRouter(endpoints.map((endpoint) => ({ ...endpoint, path: basePath + endpoint.path })));

  async function dispatch(request: Request, method: string, rest: Rest): Promise<Response> {
    try {
      const url = new URL(request.url);
      const matches = find(url.pathname);
      const match = matches.find(({ endpoint }) => endpoint.method === method);
      if (match) return await match.endpoint.respond({ request, url, pathValues: match.pathValues, rest });
      if (matches.length > 0) return wrongMethod(request.method, matches, replies);
      return replies.failure(StandardError.NOT_FOUND({ message: "No route has this path." }));
    } catch (error) {
      return replies.failure(error);
    }
  }

  return async (request, ...rest) => {
    if (request.method !== "HEAD") return dispatch(request, request.method, rest);
    const { body, status, headers } = await dispatch(request, "GET", rest);
    await body?.cancel();
    return new Response(null, { status, headers });
  };
}
