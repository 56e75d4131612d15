// graphql 16 stores a default as its internal value, computed when the schema is built. graphql 17 stores the literal.
import * as graphql from "graphql";
import {
  __InputValue,
  astFromValue,
  type ConstValueNode,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLInputType,
  type GraphQLSchema,
  getArgumentValues,
  getNamedType,
  isInputObjectType,
  print,
  valueFromAST,
  versionInfo,
} from "graphql";

export type InputValue = GraphQLArgument | GraphQLInputField;

export function* inputValuesOf(schema: GraphQLSchema): Iterable<readonly [coordinate: string, value: InputValue]> {
  for (const { name, args } of schema.getDirectives()) for (const arg of args) yield [`@${name}(${arg.name}:)`, arg];
  for (const type of Object.values(schema.getTypeMap())) {
    if (!("getFields" in type)) continue;
    for (const field of Object.values(type.getFields())) {
      if (!("args" in field)) yield [`${type.name}.${field.name}`, field];
      else for (const arg of field.args) yield [`${type.name}.${field.name}(${arg.name}:)`, arg];
    }
  }
}

/** `getArgumentValues` applies a default in both versions of graphql. */
export function defaultOf(member: InputValue): unknown {
  const values = getArgumentValues({ args: [member] } as never, { arguments: [] } as never);
  return Object.hasOwn(values, member.name) ? values[member.name] : undefined;
}

/** Returns undefined if the type rejects the literal. */
export function coerceLiteral(literal: ConstValueNode, type: GraphQLInputType): unknown {
  // graphql 16 does not have this export, so a named import would fail there.
  const coerce: typeof valueFromAST =
    versionInfo.major > 16 ? Reflect.get(graphql, "coerceInputLiteral") : valueFromAST;
  return coerce(literal, type);
}

let isIntrospectionPatched = false;

/**
 * Introspection throws if a custom scalar has an object or a list as its default. All schemas share the introspection
 * types, so the patch affects only calls that would have thrown, and is applied only when a schema needs it.
 */
function patchIntrospection(): void {
  const field = __InputValue.getFields().defaultValue;
  const resolve = field?.resolve;
  if (isIntrospectionPatched || !field || !resolve) return;
  isIntrospectionPatched = true;
  field.resolve = (value: InputValue, ...rest) => {
    try {
      return resolve(value, ...rest);
    } catch (error) {
      if (!value.astNode?.defaultValue) throw error;
      return print(value.astNode.defaultValue);
    }
  };
}

function invalidDefaultError(coordinate: string, checksPrimitives: boolean): Error {
  const hint = checksPrimitives
    ? ' Under "strict", a default must also fit the type that the config gives its scalar.'
    : "";
  return new Error(`The default of ${coordinate} is rejected by its scalar's implementation.${hint}`);
}

/** graphql 17 would find a bad default only when a request needs it. */
function checkDefaults(schema: GraphQLSchema, checksPrimitives: boolean): void {
  for (const [coordinate, { astNode, type }] of inputValuesOf(schema)) {
    const literal = astNode?.defaultValue;
    if (literal && !isAccepted(() => coerceLiteral(literal, type)))
      throw invalidDefaultError(coordinate, checksPrimitives);
  }
}

/** Coercing an input object throws if it omits a field whose own default is invalid. */
function isAccepted(coerce: () => unknown): boolean {
  try {
    return coerce() !== undefined;
  } catch {
    return false;
  }
}

/**
 * Recomputes each default once the scalars and enums have their implementations. @graphql-tools/schema does not do that
 * for input fields.
 */
export function resolveDefaults(schema: GraphQLSchema, checksPrimitives: boolean): void {
  if (versionInfo.major > 16) {
    checkDefaults(schema, checksPrimitives);
    return;
  }
  const resolved = new Set<InputValue>();

  /** An object literal inherits the defaults of the fields that it omits, so those defaults are resolved first. */
  function resolveNestedDefaults(literal: ConstValueNode, type: GraphQLInputType): void {
    const named = getNamedType(type);
    if (literal.kind === "ListValue") for (const item of literal.values) resolveNestedDefaults(item, type);
    if (literal.kind !== "ObjectValue" || !isInputObjectType(named)) return;
    const fields = named.getFields();
    Object.values(fields).forEach(resolveDefault);
    for (const { name, value } of literal.fields) resolveNestedDefaults(value, (fields[name.value] as InputValue).type);
  }

  function resolveDefault(value: InputValue): void {
    const literal = value.astNode?.defaultValue;
    if (!literal || resolved.has(value)) return;
    resolved.add(value);
    resolveNestedDefaults(literal, value.type);
    value.defaultValue = valueFromAST(literal, value.type);
  }

  for (const [coordinate, value] of inputValuesOf(schema)) {
    if (!value.astNode?.defaultValue) continue;
    resolveDefault(value);
    if (value.defaultValue === undefined) throw invalidDefaultError(coordinate, checksPrimitives);
    try {
      astFromValue(value.defaultValue, value.type);
    } catch {
      patchIntrospection();
    }
  }
}
