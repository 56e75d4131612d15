// Resolvers are written for the full schema, so they can return types, enum values and errors that an audience must not
// see. This file keeps those out of the audience's responses, error messages included.
import {
  defaultFieldResolver,
  defaultTypeResolver,
  type GraphQLAbstractType,
  type GraphQLFieldResolver,
  type GraphQLScalarType,
  type GraphQLSchema,
  type GraphQLType,
  getNamedType,
  getNullableType,
  isAbstractType,
  isEnumType,
  isListType,
  isObjectType,
  isScalarType,
  isSpecifiedScalarType,
} from "graphql";
import { causeChain, isError } from "../errors/guards.js";
import { StandardError } from "../errors/standard.js";
import { isThenable } from "../type-guards.js";
import { sourceOfField, withSource } from "./resolver-source.js";

type Resolve = GraphQLFieldResolver<unknown, unknown>;
type Mask = (value: unknown) => unknown;

/** The names of a scalar's coercion functions in graphql 16 and 17. */
const COERCIONS = [
  "serialize",
  "parseValue",
  "parseLiteral",
  "coerceOutputValue",
  "coerceInputValue",
  "coerceInputLiteral",
];

/** The client gets a plain `INTERNAL` error. The description is in the cause, which is only logged. */
function hiddenValueError(description: string, cause?: unknown): Error {
  return StandardError.INTERNAL(
    {},
    { cause: new Error(`A resolver produced ${description}, which this audience cannot see.`, { cause }) },
  );
}

function maskAbstractType(schema: GraphQLSchema, type: GraphQLAbstractType, maskHiddenError: Mask): void {
  const members = new Set<unknown>(schema.getPossibleTypes(type).map(({ name }) => name));
  const resolveType = type.resolveType ?? defaultTypeResolver;
  function checkMember(name: unknown): string | undefined {
    if (name === undefined || name === null || members.has(name)) return name as string | undefined;
    throw hiddenValueError(`the type ${String(name)} for ${type.name}`);
  }
  function rethrow(error: unknown): never {
    throw maskHiddenError(error);
  }
  type.resolveType = (...args) => {
    try {
      const name = resolveType(...args);
      return isThenable(name) ? Promise.resolve(name).then(checkMember, rethrow) : checkMember(name);
    } catch (error) {
      return rethrow(error);
    }
  };
}

function maskScalarErrors(type: GraphQLScalarType, maskHiddenError: Mask): void {
  for (const name of COERCIONS) {
    const coerce: unknown = Reflect.get(type, name);
    if (typeof coerce !== "function") continue;
    Reflect.set(type, name, (...args: unknown[]) => {
      try {
        return coerce.apply(type, args);
      } catch (error) {
        throw maskHiddenError(error);
      }
    });
  }
}

/** graphql stops reading a list when an item makes it fail, and a later item's rejection would then end the process. */
function markHandled(item: unknown): unknown {
  if (item instanceof Promise) item.catch(() => {});
  return item;
}

/**
 * Masks what a resolver returns or throws, also inside promises and lists. Returned errors are masked too, because
 * graphql treats them like thrown ones.
 */
function maskResolver(resolve: Resolve, type: GraphQLType | undefined, mask: Mask, maskHiddenError: Mask): Resolve {
  function rethrow(error: unknown): never {
    throw maskHiddenError(error);
  }
  function walk(value: unknown, valueType: GraphQLType | undefined): unknown {
    if (isThenable(value)) return Promise.resolve(value).then((resolved) => walk(resolved, valueType), rethrow);
    if (value instanceof Error) return maskHiddenError(value);
    if (value === null || value === undefined) return value;
    const list = getNullableType(valueType);
    if (!isListType(list)) return mask(value);
    const walkItem = (item: unknown): unknown => markHandled(walk(item, list.ofType));
    if (typeof value !== "object" || !(Symbol.iterator in value))
      return maskAsyncIterable(value, walkItem, maskHiddenError);
    try {
      return Array.from(value as Iterable<unknown>, walkItem);
    } catch (error) {
      // A generator's body runs only now, which may be after the resolver's promise has resolved.
      return rethrow(error);
    }
  }
  return (...args) => {
    try {
      return walk(resolve(...args), type);
    } catch (error) {
      return rethrow(error);
    }
  };
}

/** Masks a subscription's event stream, or a list that is returned as an async iterable. */
function maskAsyncIterable(source: unknown, mask: Mask, maskHiddenError: Mask): unknown {
  if (typeof source !== "object" || source === null || !(Symbol.asyncIterator in source)) return source;
  const events = (source as AsyncIterable<unknown>)[Symbol.asyncIterator]();
  const maskedIterator: AsyncIterableIterator<unknown> = {
    [Symbol.asyncIterator]: () => maskedIterator,
    next: () =>
      Promise.resolve(events.next()).then(
        (step) => (step.done ? step : { done: false, value: mask(step.value) }),
        (error: unknown) => Promise.reject(maskHiddenError(error)),
      ),
    return: async (value) => (await events.return?.(value)) ?? { done: true, value },
  };
  return maskedIterator;
}

/**
 * Wraps only the resolvers that can produce something that is in `fullSchema` but not in `schema`. `hiddenErrors` lists
 * the errors that the audience must not see, as `Catalog.VALUE`.
 */
export function maskForAudience(
  schema: GraphQLSchema,
  fullSchema: GraphQLSchema,
  hiddenErrors: readonly string[],
): void {
  const hiddenErrorIds = new Set(hiddenErrors);
  function maskHiddenError(error: unknown): unknown {
    // A catalog error never reveals its cause. Any other error may quote its cause, and Yoga sends every error inside
    // an AggregateError, so the whole chain is checked.
    for (const link of isError(error) ? [error] : causeChain(error)) {
      const id = isError(link) && `${link.catalog}.${link.key}`;
      if (id && hiddenErrorIds.has(id)) return hiddenValueError(`the error ${id}`, error);
    }
    return error;
  }

  const enumMasks = new Map<string, Mask>();
  for (const type of Object.values(schema.getTypeMap())) {
    const fullType = fullSchema.getType(type.name);
    if (isAbstractType(type)) {
      maskAbstractType(schema, type, maskHiddenError);
    } else if (isScalarType(type) && !isSpecifiedScalarType(type) && hiddenErrors.length > 0) {
      maskScalarErrors(type, maskHiddenError);
    } else if (isEnumType(type) && isEnumType(fullType) && type.getValues().length < fullType.getValues().length) {
      const visibleValues = new Set(type.getValues().map(({ value }) => value));
      enumMasks.set(type.name, (value) =>
        visibleValues.has(value) ? value : hiddenValueError(`a value of ${type.name}`, value),
      );
    }
  }

  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith("__")) continue;
    for (const field of Object.values(type.getFields())) {
      const mask = enumMasks.get(getNamedType(field.type).name);
      if (!mask && hiddenErrors.length === 0) continue;
      // Fields without a resolver are wrapped too: a model's method may throw, and a property may be a promise.
      const resolve = field.resolve ?? defaultFieldResolver;
      const masked = maskResolver(resolve, field.type, mask ?? ((value) => value), maskHiddenError);
      field.resolve = withSource(masked, sourceOfField(field));
      if (field.subscribe && hiddenErrors.length > 0) {
        field.subscribe = maskResolver(
          field.subscribe,
          undefined,
          (source) => maskAsyncIterable(source, (event) => event, maskHiddenError),
          maskHiddenError,
        );
      }
    }
  }
}
