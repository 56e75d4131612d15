// Resolvers are written for the whole schema. What they give beyond one audience's must not show, not even in an error.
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
import { chainOf, isError } from "../errors/guards.js";
import { StandardError } from "../errors/standard.js";
import { isThenable } from "../thenable.js";

type Resolve = GraphQLFieldResolver<unknown, unknown>;
type Screen = (value: unknown) => unknown;

/** A scalar's functions, in graphql 16 and 17. */
const COERCIONS = [
  "serialize",
  "parseValue",
  "parseLiteral",
  "coerceOutputValue",
  "coerceInputValue",
  "coerceInputLiteral",
];

/** The cause tells the log what the client may not know. */
function concealed(what: string, cause?: unknown): Error {
  return StandardError.INTERNAL(
    {},
    { cause: new Error(`A resolver gave ${what}, which this audience cannot see.`, { cause }) },
  );
}

function concealMembers(schema: GraphQLSchema, type: GraphQLAbstractType, screenError: Screen): void {
  const members = new Set<unknown>(schema.getPossibleTypes(type).map(({ name }) => name));
  const resolveType = type.resolveType ?? defaultTypeResolver;
  function checked(name: unknown): string | undefined {
    if (name === undefined || name === null || members.has(name)) return name as string | undefined;
    throw concealed(`the type ${String(name)} for ${type.name}`);
  }
  function rethrow(error: unknown): never {
    throw screenError(error);
  }
  type.resolveType = (...args) => {
    try {
      const name = resolveType(...args);
      return isThenable(name) ? Promise.resolve(name).then(checked, rethrow) : checked(name);
    } catch (error) {
      return rethrow(error);
    }
  };
}

function screenScalar(type: GraphQLScalarType, screenError: Screen): void {
  for (const name of COERCIONS) {
    const coerce: unknown = Reflect.get(type, name);
    if (typeof coerce !== "function") continue;
    Reflect.set(type, name, (...args: unknown[]) => {
      try {
        return coerce.apply(type, args);
      } catch (error) {
        throw screenError(error);
      }
    });
  }
}

/** Screens what a resolver returns or throws, through promises and lists. graphql takes a returned error for a thrown one. */
function screened(resolve: Resolve, type: GraphQLType | undefined, screen: Screen, screenError: Screen): Resolve {
  function rethrow(error: unknown): never {
    throw screenError(error);
  }
  function walk(value: unknown, at: GraphQLType | undefined): unknown {
    if (isThenable(value)) return Promise.resolve(value).then((settled) => walk(settled, at), rethrow);
    if (value instanceof Error) return screenError(value);
    if (value === null || value === undefined) return value;
    const list = getNullableType(at);
    if (!isListType(list)) return screen(value);
    return typeof value === "object" && Symbol.iterator in value
      ? Array.from(value as Iterable<unknown>, (item) => walk(item, list.ofType))
      : screenedEvents(value, (item) => walk(item, list.ofType), screenError);
  }
  return (...args) => {
    try {
      return walk(resolve(...args), type);
    } catch (error) {
      return rethrow(error);
    }
  };
}

/** For a subscription's source, and for a list that comes item by item. */
function screenedEvents(source: unknown, screen: Screen, screenError: Screen): unknown {
  if (typeof source !== "object" || source === null || !(Symbol.asyncIterator in source)) return source;
  const events = (source as AsyncIterable<unknown>)[Symbol.asyncIterator]();
  const screenedIterator: AsyncIterableIterator<unknown> = {
    [Symbol.asyncIterator]: () => screenedIterator,
    next: () =>
      Promise.resolve(events.next()).then(
        (step) => (step.done ? step : { done: false, value: screen(step.value) }),
        (error: unknown) => Promise.reject(screenError(error)),
      ),
    return: async (value) => (await events.return?.(value)) ?? { done: true, value },
  };
  return screenedIterator;
}

/** Wraps only what can give something that `whole` has and `schema` lacks. `errors` are such, as `Catalog.VALUE`. */
export function conceal(schema: GraphQLSchema, whole: GraphQLSchema, errors: readonly string[]): void {
  const concealedErrors = new Set(errors);
  function screenError(error: unknown): unknown {
    // A catalog error keeps its cause to itself. Any other may quote it, and Yoga sends each error of an aggregate.
    for (const link of isError(error) ? [error] : chainOf(error)) {
      const id = isError(link) && `${link.catalog}.${link.key}`;
      if (id && concealedErrors.has(id)) return concealed(`the error ${id}`, error);
    }
    return error;
  }

  const enumScreens = new Map<string, Screen>();
  for (const type of Object.values(schema.getTypeMap())) {
    const full = whole.getType(type.name);
    if (isAbstractType(type)) {
      concealMembers(schema, type, screenError);
    } else if (isScalarType(type) && !isSpecifiedScalarType(type) && errors.length > 0) {
      screenScalar(type, screenError);
    } else if (isEnumType(type) && isEnumType(full) && type.getValues().length < full.getValues().length) {
      const shown = new Set(type.getValues().map(({ value }) => value));
      enumScreens.set(type.name, (value) => (shown.has(value) ? value : concealed(`a value of ${type.name}`, value)));
    }
  }

  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith("__")) continue;
    for (const field of Object.values(type.getFields())) {
      const screen = enumScreens.get(getNamedType(field.type).name);
      if (!screen && errors.length === 0) continue;
      // Without a resolver too: a model's method may throw, and a value may hold a promise.
      field.resolve = screened(
        field.resolve ?? defaultFieldResolver,
        field.type,
        screen ?? ((value) => value),
        screenError,
      );
      if (field.subscribe && errors.length > 0) {
        field.subscribe = screened(
          field.subscribe,
          undefined,
          (source) => screenedEvents(source, (event) => event, screenError),
          screenError,
        );
      }
    }
  }
}
