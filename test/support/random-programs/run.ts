// Is compiled together with the random programs. It has the helpers that they call, and runs their schemas.

import { inspect } from "node:util";
import {
  defaultFieldResolver,
  type ExecutionResult,
  execute,
  type GraphQLError,
  type GraphQLResolveInfo,
  GraphQLScalarType,
  type GraphQLSchema,
  isObjectType,
  parse,
  subscribe,
} from "graphql";
import { operationFor } from "./operations.js";
import { createRandom } from "./random.js";
import { fits, type Shape } from "./shapes.js";

const NO_VALUE = "The types allow no value here.";
const OPERATIONS_PER_FIELD = 3;
const RUNS_PER_OPERATION = 4;

let random = createRandom(0);
let faults = new Set<string>();
const origins = new WeakMap<object, { fitting: string[]; omitted: string[] }>();
const answers = new WeakMap<object, unknown>();

export const toss = () => random.chance(0.4);
export const later = <Value>(value: Value): Promise<Value> => Promise.resolve(value);
export const setOf = <Item>(items: Item[]): Set<Item> => new Set(items);

export function thenable<Value>(value: Value): PromiseLike<Value> {
  // biome-ignore lint/suspicious/noThenProperty: this is a promise that is not a Promise
  return { then: (onValue, onError) => later(value).then(onValue, onError) };
}

export function* generatorOf<Item>(items: Item[]): Generator<Item> {
  yield* items;
}

export async function* stream<Item>(items: Item[]): AsyncIterable<Item> {
  yield* items;
}

export function scalar<Value>(parsed: Value): GraphQLScalarType<Value, string> {
  return new GraphQLScalarType({ name: "Any", serialize: () => "sent", parseValue: () => parsed });
}

export function noValue(): never {
  throw new Error(NO_VALUE);
}

/** Records the object types that the value can serve as, and the optional properties of a model that it leaves out. */
export function made<Value extends object>(value: Value, fitting: string[], omitted: string[]): Value {
  origins.set(value, { fitting, omitted });
  return value;
}

export function memberOf<Name extends string>(value: unknown, names: readonly Name[], always: string[]): Name {
  const fitting = [...always, ...(origins.get(Object(value))?.fitting ?? [])];
  return random.pick(names.filter((name) => fitting.includes(name))) ?? noValue();
}

/** Checks what a function received against its parameters' types, and records its result. */
export function answer<Result>(received: unknown[], table: Shape[], shapes: number[], result: Result): Result {
  const info = received.find((each) => "fieldNodes" in Object(each)) as GraphQLResolveInfo;
  for (const [index, shape] of shapes.entries()) {
    if (fits(received[index], shape, table, index === 1)) continue;
    const value = inspect(received[index], { depth: 4, compact: true, breakLength: Number.POSITIVE_INFINITY });
    faults.add(`${info.parentType}.${info.fieldName}: parameter ${index} does not have its type: ${value}`);
  }
  answers.set(info, result);
  return result;
}

/** Whether the program gave null for the field: from a function, in a property, or by omitting an optional one. */
async function gaveNull(parent: unknown, info: GraphQLResolveInfo) {
  const isNull = async (value: unknown) => ((await value) ?? null) === null;
  if (answers.has(info)) return isNull(answers.get(info));
  const plain = (name: string) => name.replace(/^renamed|_/g, "").toLowerCase();
  const isForField = (key: string) => plain(key) === plain(info.fieldName);
  if (origins.get(Object(parent))?.omitted.some(isForField)) return true;
  const given = Object.entries(Object(parent)).filter(([key]) => isForField(key));
  return (await Promise.all(given.map(([, value]) => isNull(value)))).includes(true);
}

/** Makes every field report a null that the program did not give. */
function watchFields(schema: GraphQLSchema) {
  const [all, reached, checks] = [new Set<string>(), new Set<string>(), [] as Promise<void>[]];
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith("__")) continue;
    for (const field of Object.values(type.getFields())) {
      const [coordinate, resolve] = [`${type}.${field.name}`, field.resolve ?? defaultFieldResolver];
      all.add(coordinate);
      field.resolve = (parent, args, context, info) => {
        reached.add(coordinate);
        const result = resolve(parent, args, context, info);
        const check = async (value: unknown) => {
          if ((value ?? null) === null && !(await gaveNull(parent, info)))
            faults.add(`${coordinate}: null, although the program did not give null`);
        };
        checks.push(Promise.resolve(result).then(check, () => {}));
        return result;
      };
    }
  }
  return { all, reached, checks };
}

function noteErrors({ errors = [] }: ExecutionResult) {
  for (const { message, path } of errors) if (message !== NO_VALUE) faults.add(`${path?.join(".")}: ${message}`);
}

// When one item of a list fails at once, graphql 16 stops waiting for the others.
process.on("unhandledRejection", (error) => noteErrors({ errors: [error as GraphQLError] }));

/** Runs each root field several times, and returns what went wrong and how many fields were reached. */
export async function run(seed: number, createSchema: () => GraphQLSchema) {
  [random, faults] = [createRandom(seed), new Set()];
  let schema: GraphQLSchema;
  try {
    schema = createSchema();
  } catch (error) {
    return { seed, faults: [String(error)], fields: 0, reached: 0 };
  }
  const { all, reached, checks } = watchFields(schema);
  const roots = {
    query: schema.getQueryType(),
    mutation: schema.getMutationType(),
    subscription: schema.getSubscriptionType(),
  };
  for (const [kind, root] of Object.entries(roots)) {
    for (const field of Object.values(root?.getFields() ?? {})) {
      for (let operation = 0; operation < OPERATIONS_PER_FIELD; operation++) {
        const { source, variableValues } = operationFor(schema, kind, field, random);
        const request = { schema, document: parse(source), variableValues };
        for (let count = 0; count < RUNS_PER_OPERATION; count++) {
          const result = await (kind === "subscription" ? subscribe(request) : execute(request));
          if (Symbol.asyncIterator in result) for await (const event of result) noteErrors(event);
          else noteErrors(result);
        }
      }
    }
  }
  await Promise.all(checks);
  return { seed, faults: [...faults], fields: all.size, reached: reached.size };
}
