import { getNullableType, isListType } from "graphql";
import type { Body } from "./body.js";
import { invalidParameter } from "./errors.js";
import { entriesFor, type Query, queryValue, readQuery } from "./query-string.js";
import type { RouteCall } from "./router.js";
import { type Parameter, parseTexts } from "./text-values.js";

function pathOrHeaderValue(parameter: Parameter, { request, pathValues }: RouteCall): unknown {
  const { name, type } = parameter;
  const text = parameter.in === "path" ? pathValues.get(name) : request.headers.get(name);
  if (text === undefined || text === null) return undefined;
  return parseTexts(isListType(getNullableType(type)) ? text.split(",").map((item) => item.trim()) : [text], parameter);
}

export function checkBodyKeys(parameters: readonly Parameter[], body: Body): void {
  for (const name of Object.keys(body)) {
    const isIn = (source: Parameter["in"]): boolean =>
      parameters.some((parameter) => parameter.in === source && parameter.name === name);
    if (isIn("body")) continue;
    throw invalidParameter({ in: "body", name }, isIn("query") ? "must be sent in the query string." : "is unknown.");
  }
}

/** Refuses a body or path argument in the query string. Some clients and proxies repeat one there, which loses nothing. */
function checkNotInQuery(query: Query, parameter: Parameter, value: unknown, isStrict: boolean): void {
  const entries = entriesFor(query, parameter);
  const [first] = entries;
  if (!first) return;
  const text = typeof value === "string" ? value : JSON.stringify(value);
  if (value !== undefined && (!isStrict || entries.every((entry) => entry.text === text))) return;
  const place = parameter.in === "body" ? "JSON body" : "path";
  throw invalidParameter({ in: "query", name: first.key }, `must be sent in the ${place}.`);
}

/** Collects the variables of a route's operation from the request. */
export function variablesFrom(
  parameters: readonly Parameter[],
  call: RouteCall,
  body: Body,
  isStrict: boolean,
): Record<string, unknown> {
  checkBodyKeys(parameters, body);
  const query = readQuery(call.url);
  function read(parameter: Parameter): unknown {
    if (parameter.in === "query") return queryValue(query, parameter);
    if (parameter.in !== "body") return pathOrHeaderValue(parameter, call);
    return Object.hasOwn(body, parameter.name) ? body[parameter.name] : undefined;
  }
  const variables: Record<string, unknown> = Object.create(null);
  for (const parameter of parameters) {
    const value = read(parameter);
    // A path parameter may have another route's name for it, which can be that of a query parameter here.
    const isShadowed = (): boolean => parameters.some((other) => other.in === "query" && other.name === parameter.name);
    if (query.size > 0 && (parameter.in === "body" || (parameter.in === "path" && !isShadowed())))
      checkNotInQuery(query, parameter, value, isStrict);
    if (value !== undefined) variables[parameter.variable] = value;
    else if (parameter.isRequired) throw invalidParameter(parameter, "is required.");
  }
  return variables;
}
