// graphql computes each default once and gives that same object to every call, so a resolver that changes its arguments
// would change the default for all later callers.
import {
  type ConstValueNode,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLScalarType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isInputObjectType,
  isListType,
  isScalarType,
  versionInfo,
} from "graphql";
import { toJson } from "../json.js";
import { isObject } from "../type-guards.js";
import { coerceLiteral, defaultOf, type InputValue, inputValuesOf } from "./defaults.js";

type Values = Record<string, unknown>;
type Copy = (value: unknown) => unknown;

/** `executing` is the schema that runs the request. A transform such as `mapSchema` makes one with its own defaults. */
export type CopyArguments = (values: Values, executing: GraphQLSchema | undefined) => Values;

function unchanged(value: unknown): unknown {
  return value;
}

function serializeAlike(type: GraphQLScalarType, a: unknown, b: unknown): boolean {
  try {
    return toJson(type.serialize(a)) === toJson(type.serialize(b));
  } catch {
    return false;
  }
}

function copyMembers(values: Values, copies: Iterable<readonly [name: string, copy: Copy]>): Values {
  // graphql may create the object without a prototype, so that an absent `constructor` reads as undefined.
  const result: Values = Object.getPrototypeOf(values) ? { ...values } : Object.assign(Object.create(null), values);
  for (const [name, copy] of copies) if (Object.hasOwn(values, name)) result[name] = copy(values[name]);
  return result;
}

/**
 * Copies lists and input objects by their types. A scalar's value can be anything, so a default one is parsed again from
 * its literal. An enum's internal value is never copied, because its identity is its meaning.
 */
export class DefaultCopier {
  /** The arguments and input fields whose default can be changed. */
  readonly #mutable = new Set<InputValue>();
  /** The input types that have such a field, at any depth. */
  readonly #holders = new Set<unknown>();
  /** For each object that is a scalar's value in some default, a function that makes a new one. */
  readonly #parsers = new WeakMap<object, () => unknown>();
  readonly #scanned = new WeakSet<GraphQLSchema>();
  readonly #objectCopies = new Map<GraphQLInputObjectType, Copy>();
  #hasScalarObjects = false;

  constructor(schemas: readonly GraphQLSchema[]) {
    for (const schema of new Set(schemas)) for (const member of this.#scan(schema)) this.#mutable.add(member);
    if (this.#mutable.size === 0) return;
    const inputs = schemas.flatMap((schema) => Object.values(schema.getTypeMap()).filter(isInputObjectType));
    for (let previousSize = -1; previousSize < this.#holders.size; ) {
      previousSize = this.#holders.size;
      for (const type of inputs)
        if (Object.values(type.getFields()).some((field) => this.#mayHoldDefault(field))) this.#holders.add(type);
    }
  }

  /** Returns undefined if none of the arguments can hold a default that can be changed. */
  forArguments(args: readonly InputValue[]): CopyArguments | undefined {
    const copies = args
      .filter((arg) => this.#mayHoldDefault(arg))
      .map(({ name, type }) => [name, this.#copyFor(type)] as const);
    if (copies.length === 0) return undefined;
    return (values, executing) => {
      if (this.#hasScalarObjects && executing && !this.#scanned.has(executing)) this.#scan(executing, true);
      return copyMembers(values, copies);
    };
  }

  /** Returns a function that gives a new copy of the default, or undefined if there is no default. */
  forDefault(member: InputValue): (() => unknown) | undefined {
    const value = defaultOf(member);
    if (value === undefined) return undefined;
    const copy = this.#mutable.has(member) ? this.#copyFor(member.type) : unchanged;
    return () => copy(value);
  }

  /**
   * A directive has no resolver to wrap, because users' code reads its arguments with `getDirectiveValues`. So the
   * property in which graphql keeps the default gives a copy each time that it is read.
   */
  protectDirectives(schema: GraphQLSchema): void {
    const property = versionInfo.major > 16 ? "_memoizedCoercedDefaultValue" : "defaultValue";
    const members = new Set<InputValue>(schema.getDirectives().flatMap(({ args }) => args));
    for (const member of members) {
      const type = getNamedType(member.type);
      if (isInputObjectType(type)) for (const field of Object.values(type.getFields())) members.add(field);
      const copy = this.#mutable.has(member) && this.forDefault(member);
      if (!copy) continue;
      const get = (): unknown => {
        const value = copy();
        // The copy may become part of a variable, which several resolvers share.
        this.#scanValue(value, member.type, member.astNode?.defaultValue, false);
        return value;
      };
      const set = (value: unknown): unknown => Object.defineProperty(member, property, { value, writable: true });
      Object.defineProperty(member, property, { get, set, configurable: true });
    }
  }

  #mayHoldDefault(member: InputValue): boolean {
    return this.#mutable.has(member) || (this.#holders.size > 0 && this.#holders.has(getNamedType(member.type)));
  }

  /** Returns the members whose default can be changed. */
  #scan(schema: GraphQLSchema, isTransformed = false): InputValue[] {
    this.#scanned.add(schema);
    const mutable: InputValue[] = [];
    for (const [, member] of inputValuesOf(schema)) {
      const literal = member.astNode?.defaultValue;
      if (literal && this.#scanValue(defaultOf(member), member.type, literal, isTransformed)) mutable.push(member);
    }
    return mutable;
  }

  /** Notes the literal of each scalar in the value, and returns whether the value can be changed. */
  #scanValue(
    value: unknown,
    valueType: GraphQLInputType,
    literal: ConstValueNode | undefined,
    isTransformed: boolean,
  ): boolean {
    if (!isObject(value) || !literal) return false;
    const type = getNullableType(valueType);
    if (isListType(type)) {
      const items = literal.kind === "ListValue" ? literal.values : [literal];
      for (const [index, item] of items.entries()) this.#scanValue(value[index], type.ofType, item, isTransformed);
    } else if (isInputObjectType(type)) {
      const given = literal.kind === "ObjectValue" ? literal.fields : [];
      for (const field of Object.values(type.getFields())) {
        const fieldLiteral = given.find(({ name }) => name.value === field.name)?.value ?? field.astNode?.defaultValue;
        this.#scanValue(value[field.name], field.type, fieldLiteral, isTransformed);
      }
    } else if (isScalarType(type)) {
      const parse = (): unknown => coerceLiteral(literal, type);
      // A transform may replace a default without changing its literal.
      if (!isTransformed || serializeAlike(type, value, parse())) this.#parsers.set(value, parse);
      this.#hasScalarObjects = true;
    } else {
      return false;
    }
    return true;
  }

  #copyFor(valueType: GraphQLInputType): Copy {
    const type = getNullableType(valueType);
    if (isListType(type)) {
      const copyItem = this.#copyFor(type.ofType);
      return (value) => (Array.isArray(value) ? value.map(copyItem) : value);
    }
    if (isInputObjectType(type)) return this.#objectCopies.get(type) ?? this.#objectCopyFor(type);
    if (!isScalarType(type) || !this.#hasScalarObjects) return unchanged;
    return (value) => (isObject(value) ? (this.#parsers.get(value)?.() ?? value) : value);
  }

  #objectCopyFor(type: GraphQLInputObjectType): Copy {
    const copies: [string, Copy][] = [];
    const copyObject: Copy = (value) => (isObject(value) ? copyMembers(value, copies) : value);
    // The function is stored before the fields are read, because an input type may contain itself.
    this.#objectCopies.set(type, copyObject);
    for (const field of Object.values(type.getFields())) {
      const copy = this.#copyFor(field.type);
      if (copy !== unchanged) copies.push([field.name, copy]);
    }
    return copyObject;
  }
}
