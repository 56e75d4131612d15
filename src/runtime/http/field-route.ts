import { type ExecutionArgs, type ExecutionResult, type GraphQLSchema, subscribe } from "graphql";
import { StandardError } from "../errors/standard.js";
import type { RouteWiring } from "../schema/http-wiring.js";
import { readBody } from "./body.js";
import { eventStream } from "./event-stream.js";
import { prepareOperation, toParameterError } from "./operation.js";
import { variablesFrom } from "./parameters.js";
import { FIELD_ERRORS_HEADER, hasNoBody } from "./protocol.js";
import type { ResponseWriter } from "./response-writer.js";
import type { Endpoint, RouteCall } from "./router.js";

export interface RouteSettings {
  readonly schema: GraphQLSchema;
  readonly jsonScalars: ReadonlySet<string>;
  readonly writer: ResponseWriter;
  readonly maxBodyBytes: number;
  readonly keepAliveMs: number;
  contextFor(call: RouteCall): unknown;
  execute(args: ExecutionArgs): ExecutionResult | PromiseLike<ExecutionResult>;
}

/** Creates the endpoint for one root field. */
export function fieldRoute(route: RouteWiring, settings: RouteSettings): Endpoint {
  const { schema, jsonScalars, writer, maxBodyBytes, keepAliveMs, contextFor, execute } = settings;
  const { method, path, status } = route;
  const operation = prepareOperation(schema, route, jsonScalars);
  const { document, parameters, fieldName, eventType } = operation;
  const takesBody = parameters.some((parameter) => parameter.in === "body");

  function toHttpResponse({ data, errors = [] }: ExecutionResult): Response {
    const [firstError] = errors;
    if (firstError && data === undefined) return writer.failure(toParameterError(firstError, operation));
    const value = data?.[fieldName] ?? null;
    if (value === null && firstError) return writer.failure(writer.fatalError(errors));
    const headers: Record<string, string> = firstError ? { [FIELD_ERRORS_HEADER]: writer.fieldErrors(errors) } : {};
    if (hasNoBody(status)) return new Response(null, { status, headers });
    if (value === null) return writer.failure(StandardError.NOT_FOUND());
    headers["content-type"] = "application/json";
    return new Response(writer.successText(value), { status, headers });
  }

  async function respond(call: RouteCall): Promise<Response> {
    const { request } = call;
    const variableValues = variablesFrom(parameters, call, takesBody ? await readBody(request, maxBodyBytes) : {});
    const args = { schema, document, variableValues, contextValue: await contextFor(call) };
    if (eventType === undefined) return toHttpResponse(await execute(args));
    const results = await subscribe(args);
    return Symbol.asyncIterator in results
      ? eventStream(results, { request, operation, writer, keepAliveMs })
      : toHttpResponse(results);
  }

  return { method, path, respond };
}
