// graphql 16 keeps a default as its internal value, computed when the schema is built. graphql 17 keeps it as written.
import * as graphql from "graphql";
import {
  __InputValue,
  astFromValue,
  type ConstValueNode,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLInputType,
  type GraphQLSchema,
  getNamedType,
  isInputObjectType,
  print,
  valueFromAST,
  versionInfo,
} from "graphql";

type InputValue = GraphQLArgument | GraphQLInputField;

function* inputValuesOf(schema: GraphQLSchema): Iterable<readonly [coordinate: string, value: InputValue]> {
  for (const { name, args } of schema.getDirectives()) for (const arg of args) yield [`@${name}(${arg.name}:)`, arg];
  for (const type of Object.values(schema.getTypeMap())) {
    if (!("getFields" in type)) continue;
    for (const field of Object.values(type.getFields())) {
      if (!("args" in field)) yield [`${type.name}.${field.name}`, field];
      else for (const arg of field.args) yield [`${type.name}.${field.name}(${arg.name}:)`, arg];
    }
  }
}

let isIntrospectionMended = false;

/**
 * Introspection throws on an object or a list as a custom scalar's default. Its types are shared by all schemas,
 * so this changes only what would have thrown, and is done only for a schema that needs it.
 */
function mendIntrospection(): void {
  const field = __InputValue.getFields().defaultValue;
  const resolve = field?.resolve;
  if (isIntrospectionMended || !field || !resolve) return;
  isIntrospectionMended = true;
  field.resolve = (value: InputValue, ...rest) => {
    try {
      return resolve(value, ...rest);
    } catch (error) {
      if (!value.astNode?.defaultValue) throw error;
      return print(value.astNode.defaultValue);
    }
  };
}

function refusal(coordinate: string): Error {
  return new Error(`The default of ${coordinate} is refused by its scalar's implementation.`);
}

/** graphql 17 would find a bad default only when a request needs it. */
function checkDefaults(schema: GraphQLSchema): void {
  // Not a named import, which graphql 16 could not satisfy.
  const coerce: typeof valueFromAST = Reflect.get(graphql, "coerceInputLiteral");
  for (const [coordinate, { astNode, type }] of inputValuesOf(schema)) {
    if (astNode?.defaultValue && !isAccepted(() => coerce(astNode.defaultValue, type))) throw refusal(coordinate);
  }
}

/** An input object throws if the default of a field that it leaves out is refused. */
function isAccepted(coerce: () => unknown): boolean {
  try {
    return coerce() !== undefined;
  } catch {
    return false;
  }
}

/** Computes each default again, now that scalars and enums are in place: @graphql-tools/schema misses those of input fields. */
export function settleDefaults(schema: GraphQLSchema): void {
  if (versionInfo.major > 16) {
    checkDefaults(schema);
    return;
  }
  const settled = new Set<InputValue>();

  /** An object takes the defaults of the fields that it leaves out, so those come first. */
  function settleInside(literal: ConstValueNode, type: GraphQLInputType): void {
    const named = getNamedType(type);
    if (literal.kind === "ListValue") for (const item of literal.values) settleInside(item, type);
    if (literal.kind !== "ObjectValue" || !isInputObjectType(named)) return;
    const fields = named.getFields();
    Object.values(fields).forEach(settle);
    for (const { name, value } of literal.fields) settleInside(value, (fields[name.value] as InputValue).type);
  }

  function settle(value: InputValue): void {
    const literal = value.astNode?.defaultValue;
    if (!literal || settled.has(value)) return;
    settled.add(value);
    settleInside(literal, value.type);
    value.defaultValue = valueFromAST(literal, value.type);
  }

  for (const [coordinate, value] of inputValuesOf(schema)) {
    if (!value.astNode?.defaultValue) continue;
    settle(value);
    if (value.defaultValue === undefined) throw refusal(coordinate);
    try {
      astFromValue(value.defaultValue, value.type);
    } catch {
      mendIntrospection();
    }
  }
}
