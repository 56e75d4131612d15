// Converts request parameters to variables. Text that is invalid for its type stays a string, which graphql rejects.
import {
  type GraphQLInputObjectType,
  type GraphQLInputType,
  getNamedType,
  getNullableType,
  isInputObjectType,
  isListType,
} from "graphql";
import type { ParameterWiring } from "../schema/http-wiring.js";
import { invalidParameter } from "./errors.js";
import type { RouteCall } from "./router.js";

export interface Parameter extends ParameterWiring {
  readonly type: GraphQLInputType;
  readonly isRequired: boolean;
  /** The scalars whose text is JSON. */
  readonly jsonScalars: ReadonlySet<string>;
}

const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;

function parseJsonOr(text: string, fallback: () => unknown): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return fallback();
  }
}

function parseLeaf(text: string, typeName: string, { jsonScalars }: Parameter): unknown {
  if (typeName === "Int" || typeName === "Float") return NUMBER.test(text) ? Number(text) : text;
  if (typeName === "Boolean") return text === "true" || text === "false" ? text === "true" : text;
  return jsonScalars.has(typeName) ? parseJsonOr(text, () => text) : text;
}

function parseValue(texts: readonly string[], type: GraphQLInputType, parameter: Parameter): unknown {
  const [text] = texts;
  if (text === undefined) return undefined;
  const [nullableType, named] = [getNullableType(type), getNamedType(type)];
  const isJson =
    isInputObjectType(named) || (isListType(nullableType) && isListType(getNullableType(nullableType.ofType)));
  if (isListType(nullableType) && !isJson) return texts.map((item) => parseLeaf(item, named.name, parameter));
  if (texts.length > 1) throw invalidParameter(parameter, "is given more than once.");
  if (!isJson) return parseLeaf(text, named.name, parameter);
  return parseJsonOr(text, () => {
    throw invalidParameter(parameter, "is not valid JSON.");
  });
}

/** Parses an input object that is written as `filter[name]=a&filter[max]=3`. */
function parseBracketedObject(
  query: URLSearchParams,
  type: GraphQLInputObjectType,
  parameter: Parameter,
): object | undefined {
  const start = `${parameter.name}[`;
  const keys = new Set([...query.keys()].filter((key) => key.startsWith(start)));
  if (keys.size === 0) return undefined;
  if (query.has(parameter.name)) throw invalidParameter(parameter, "is given more than once.");
  const value: Record<string, unknown> = Object.create(null);
  for (const key of keys) {
    const field = key.endsWith("]") ? type.getFields()[key.slice(start.length, -1)] : undefined;
    if (!field) {
      const hint = key.includes("][") ? " Brackets go one level deep: send anything deeper as JSON." : "";
      throw invalidParameter({ in: "query", name: key }, `is unknown.${hint}`);
    }
    value[field.name] = parseValue(query.getAll(key), field.type, { ...parameter, name: key });
  }
  return value;
}

function textValue(parameter: Parameter, { request, url, pathValues }: RouteCall): unknown {
  const { name, type } = parameter;
  const nullableType = getNullableType(type);
  if (parameter.in === "query") {
    const bracketed = isInputObjectType(nullableType)
      ? parseBracketedObject(url.searchParams, nullableType, parameter)
      : undefined;
    return bracketed ?? parseValue(url.searchParams.getAll(name), type, parameter);
  }
  const text = parameter.in === "path" ? pathValues.get(name) : request.headers.get(name);
  if (text === undefined || text === null) return undefined;
  return parseValue(isListType(nullableType) ? text.split(",").map((item) => item.trim()) : [text], type, parameter);
}

export function variablesFrom(
  parameters: readonly Parameter[],
  call: RouteCall,
  body: Readonly<Record<string, unknown>>,
): Record<string, unknown> {
  for (const name of Object.keys(body)) {
    if (!parameters.some((parameter) => parameter.in === "body" && parameter.name === name))
      throw invalidParameter({ in: "body", name }, "is unknown.");
  }
  const variables: Record<string, unknown> = Object.create(null);
  for (const parameter of parameters) {
    const inBody = Object.hasOwn(body, parameter.name) ? body[parameter.name] : undefined;
    const value = parameter.in === "body" ? inBody : textValue(parameter, call);
    if (value !== undefined) variables[parameter.variable] = value;
    else if (parameter.isRequired) throw invalidParameter(parameter, "is required.");
  }
  return variables;
}
