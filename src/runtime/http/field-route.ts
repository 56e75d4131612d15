import { type ExecutionArgs, type ExecutionResult, type GraphQLSchema, subscribe } from "graphql";
import { StandardError } from "../errors/standard.js";
import type { RouteWiring } from "../schema/http-wiring.js";
import { type BodySettings, hasUnexpectedBody, readBody, readUnexpectedBody } from "./body.js";
import { eventStream } from "./event-stream.js";
import { prepareOperation, toParameterError } from "./operation.js";
import { checkBodyKeys, variablesFrom } from "./parameters.js";
import { FIELD_ERRORS_HEADER, hasNoBody } from "./protocol.js";
import type { ResponseWriter } from "./response-writer.js";
import type { Endpoint, RouteCall } from "./router.js";

export interface RouteSettings extends BodySettings {
  readonly schema: GraphQLSchema;
  readonly jsonScalars: ReadonlySet<string>;
  readonly writer: ResponseWriter;
  readonly keepAliveMs: number;
  contextFor(call: RouteCall): unknown;
  execute(args: ExecutionArgs): ExecutionResult | PromiseLike<ExecutionResult>;
}

/** Creates the endpoint for one root field. */
export function fieldRoute(route: RouteWiring, settings: RouteSettings): Endpoint {
  const { schema, jsonScalars, writer, isStrict, keepAliveMs, contextFor, execute } = settings;
  const { method, path, status } = route;
  const operation = prepareOperation(schema, route, jsonScalars);
  const { document, parameters, fieldName, eventType } = operation;
  const takesBody = parameters.some((parameter) => parameter.in === "body");

  function toHttpResponse({ data, errors = [] }: ExecutionResult): Response {
    const [firstError] = errors;
    if (firstError && data === undefined) return writer.routeFailure(toParameterError(firstError, operation));
    const value = data?.[fieldName] ?? null;
    if (value === null && firstError) return writer.routeFailure(writer.fatalError(errors));
    const headers: Record<string, string> = firstError ? { [FIELD_ERRORS_HEADER]: writer.fieldErrors(errors) } : {};
    if (hasNoBody(status)) return new Response(null, { status, headers });
    if (value === null) return writer.routeFailure(StandardError.NOT_FOUND());
    headers["content-type"] = "application/json";
    return new Response(writer.successText(value, route.message), { status, headers });
  }

  async function respond(call: RouteCall): Promise<Response> {
    const { request } = call;
    const isBodyUnexpected = !takesBody && hasUnexpectedBody(request, settings);
    const wasBodyUsed = isBodyUnexpected && request.bodyUsed;
    const variableValues = variablesFrom(
      parameters,
      call,
      takesBody ? await readBody(request, settings) : {},
      isStrict,
    );
    const args = { schema, document, variableValues, contextValue: await contextFor(call) };
    // The context function may read a body that has no arguments in it, such as a webhook's.
    if (isBodyUnexpected && (wasBodyUsed || !request.bodyUsed))
      checkBodyKeys(parameters, await readUnexpectedBody(request, settings));
    if (eventType === undefined) return toHttpResponse(await execute(args));
    const results = await subscribe(args);
    return Symbol.asyncIterator in results
      ? eventStream(results, { request, route, operation, writer, keepAliveMs })
      : toHttpResponse(results);
  }

  return { method, path, respond };
}
