// Converts a parameter's text to a variable. Text that is invalid for its type stays a string, which graphql rejects.
import { type GraphQLInputType, getNamedType, getNullableType, isInputObjectType, isListType } from "graphql";
import type { ParameterWiring } from "../schema/http-wiring.js";
import { invalidParameter } from "./errors.js";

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

/** Whether a value of this type is JSON when it is written as one text. */
export function isNested(type: GraphQLInputType): boolean {
  const nullableType = getNullableType(type);
  return (
    isInputObjectType(getNamedType(type)) ||
    (isListType(nullableType) && isListType(getNullableType(nullableType.ofType)))
  );
}

export function parseTexts(texts: readonly string[], parameter: Parameter): unknown {
  const [text] = texts;
  if (text === undefined) return undefined;
  const { type } = parameter;
  const [isJson, { name }] = [isNested(type), getNamedType(type)];
  if (isListType(getNullableType(type)) && !isJson) return texts.map((item) => parseLeaf(item, name, parameter));
  if (texts.length > 1) throw invalidParameter(parameter, "is given more than once.");
  if (!isJson) return parseLeaf(text, name, parameter);
  return parseJsonOr(text, () => {
    throw invalidParameter(parameter, "is not valid JSON.");
  });
}
