import { mergeResolvers } from "@graphql-tools/merge";
import { type GraphQLSchema, isEnumType, isScalarType } from "graphql";
import type { Wiring } from "./wiring.js";

/** The resolvers, scalar implementations and enum values that the modules supplied, by schema coordinate. */
export type ResolverMap = ReadonlyMap<string, unknown>;

/** An object's own entries and, for an instance of a class, its methods. */
function entriesOf(object: unknown): [string, unknown][] {
  if (typeof object !== "object" || object === null) return [];
  const entries = new Map(Object.entries(object));
  for (
    let ancestor = Object.getPrototypeOf(object);
    ancestor && Object.getPrototypeOf(ancestor);
    ancestor = Object.getPrototypeOf(ancestor)
  ) {
    for (const key of Object.getOwnPropertyNames(ancestor)) {
      const method: unknown = Reflect.get(object, key);
      if (key !== "constructor" && !entries.has(key) && typeof method === "function")
        entries.set(key, method.bind(object));
    }
  }
  return [...entries].filter(([, value]) => value !== undefined);
}

function flatten(schema: GraphQLSchema, resolvers: unknown): [string, unknown][] {
  return entriesOf(resolvers).flatMap(([typeName, entry]): [string, unknown][] =>
    isScalarType(schema.getType(typeName))
      ? [[typeName, entry]]
      : entriesOf(entry).map(([name, value]) => [`${typeName}.${name}`, value]),
  );
}

/** Returns the reason if the value is the wrong kind of resolver for its type, and otherwise undefined. */
function checkValueKind(schema: GraphQLSchema, typeName: string, value: unknown): string | undefined {
  const type = schema.getType(typeName);
  const has = (method: string): boolean => typeof (value as Record<string, unknown> | null)?.[method] === "function";
  if (isEnumType(type)) return undefined;
  if (isScalarType(type)) return has("toConfig") ? undefined : "must be a GraphQLScalarType";
  if (type === schema.getSubscriptionType())
    return has("subscribe") ? undefined : "must be an object with a subscribe function";
  return typeof value === "function" ? undefined : "must be a function";
}

/**
 * Merges the resolvers of all modules. For JavaScript callers it repeats at start-up the checks that TypeScript makes
 * at compile time, and throws one error that lists every mistake.
 */
export function collectResolvers(schema: GraphQLSchema, { modules }: Wiring, byModule: object): ResolverMap {
  const errors: string[] = [];
  const owners = new Map<string, string[]>();
  for (const [module, { required = [], optional = [] }] of Object.entries(modules)) {
    for (const coordinate of [...required, ...optional])
      owners.set(coordinate, [...(owners.get(coordinate) ?? []), module]);
  }
  function ownersOf(coordinate: string): string[] | undefined {
    const [typeName = "", fieldName = ""] = coordinate.split(".");
    const type = schema.getType(typeName);
    return (
      owners.get(coordinate) ??
      (type && "getFields" in type && fieldName in type.getFields() ? owners.get(`${typeName}.*`) : undefined)
    );
  }

  function checkOwner(module: string, coordinate: string): string | undefined {
    const allowed = ownersOf(coordinate) ?? [];
    if (allowed.length === 0) return "takes no resolver, or is not in the schema";
    return allowed.includes(module) ? undefined : `belongs to the module "${allowed[0]}"`;
  }

  const seen = new Set<string>();
  const byName = entriesOf(byModule).sort(([a], [b]) => (a < b ? -1 : 1));
  const maps = byName.map(([module, resolvers]) => {
    if (!Object.hasOwn(modules, module)) {
      errors.push(`There is no module "${module}". The modules are: ${Object.keys(modules).join(", ")}.`);
      return {};
    }
    const entries = flatten(schema, resolvers);
    for (const [coordinate, value] of entries) {
      const error = checkOwner(module, coordinate) ?? checkValueKind(schema, coordinate.split(".")[0] ?? "", value);
      if (error) errors.push(`${module}: ${coordinate} ${error}.`);
    }
    // If several modules implement a scalar, the first module by name wins. A merge would blend the implementations.
    const unseen = entries.filter(([coordinate]) => !seen.has(coordinate));
    for (const [coordinate] of unseen) seen.add(coordinate);
    return Object.fromEntries(unseen.map(([coordinate, value]) => [`.${coordinate}`, value]));
  });
  // The maps are flat and their keys start with a dot, because the merge drops `constructor` and `prototype`.
  const merged = Object.entries(mergeResolvers(maps as never[]));
  const resolverMap = new Map(merged.map(([key, value]) => [key.slice(1), value]));

  for (const [module, { required = [] }] of Object.entries(modules)) {
    for (const coordinate of required)
      if (!resolverMap.has(coordinate)) errors.push(`${module}: ${coordinate} has no resolver.`);
  }
  if (errors.length > 0)
    throw new Error(`createSchema cannot use these resolvers:\n${errors.map((error) => `  ${error}`).join("\n")}`);
  return resolverMap;
}
