import { type ExecutionArgs, type ExecutionResult, type GraphQLSchema, subscribe } from "graphql";
import { StandardError } from "../errors/standard.js";
import type { RouteWiring } from "../schema/http-wiring.js";
import { readBody } from "./body.js";
import { eventStream } from "./event-stream.js";
import { blameRequest, prepare } from "./operation.js";
import { variablesFrom } from "./parameters.js";
import { FIELD_ERRORS_HEADER, hasNoBody } from "./protocol.js";
import type { Replies } from "./replies.js";
import type { Call, Endpoint } from "./router.js";

export interface RouteSettings {
  readonly schema: GraphQLSchema;
  readonly jsonScalars: ReadonlySet<string>;
  readonly replies: Replies;
  readonly maxBodyBytes: number;
  readonly keepAliveMs: number;
  contextFor(call: Call): unknown;
  execute(args: ExecutionArgs): ExecutionResult | PromiseLike<ExecutionResult>;
}

/** A root field as an endpoint. */
export function fieldRoute(route: RouteWiring, settings: RouteSettings): Endpoint {
  const { schema, jsonScalars, replies, maxBodyBytes, keepAliveMs, contextFor, execute } = settings;
  const { method, path, status } = route;
  const operation = prepare(schema, route, jsonScalars);
  const { document, parameters, fieldName, eventType } = operation;
  const takesBody = parameters.some((parameter) => parameter.in === "body");

  function answer({ data, errors = [] }: ExecutionResult): Response {
    const [first] = errors;
    if (first && data === undefined) return replies.failure(blameRequest(first, operation));
    const value = data?.[fieldName] ?? null;
    if (value === null && first) return replies.failure(replies.fatalOf(errors));
    const headers: Record<string, string> = first ? { [FIELD_ERRORS_HEADER]: replies.fieldErrors(errors) } : {};
    if (hasNoBody(status)) return new Response(null, { status, headers });
    if (value === null) return replies.failure(StandardError.NOT_FOUND());
    headers["content-type"] = "application/json";
    return new Response(replies.successText(value), { status, headers });
  }

  async function respond(call: Call): Promise<Response> {
    const { request } = call;
    const variableValues = variablesFrom(parameters, call, takesBody ? await readBody(request, maxBodyBytes) : {});
    const args = { schema, document, variableValues, contextValue: await contextFor(call) };
    if (eventType === undefined) return answer(await execute(args));
    const results = await subscribe(args);
    return Symbol.asyncIterator in results
      ? eventStream(results, { request, operation, replies, keepAliveMs })
      : answer(results);
  }

  return { method, path, respond };
}
