import { mergeResolvers } from "@graphql-tools/merge";
import { type GraphQLSchema, isEnumType, isScalarType } from "graphql";
import type { Wiring } from "./wiring.js";

/** What the modules supplied, by schema coordinate. */
export type Supplied = ReadonlyMap<string, unknown>;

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

/** What is wrong with the kind of a supplied thing, if anything. */
function kindFault(schema: GraphQLSchema, typeName: string, value: unknown): string | undefined {
  const type = schema.getType(typeName);
  const has = (method: string): boolean => typeof (value as Record<string, unknown> | null)?.[method] === "function";
  if (isEnumType(type)) return undefined;
  if (isScalarType(type)) return has("toConfig") ? undefined : "must be a GraphQLScalarType";
  if (type === schema.getSubscriptionType())
    return has("subscribe") ? undefined : "must be an object with a subscribe function";
  return typeof value === "function" ? undefined : "must be a function";
}

/** Checks at start-up what the compiler checks for callers in TypeScript, and throws one error with every fault. */
export function collectResolvers(schema: GraphQLSchema, { modules }: Wiring, byModule: object): Supplied {
  const faults: string[] = [];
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

  function ownerFault(module: string, coordinate: string): string | undefined {
    const allowed = ownersOf(coordinate) ?? [];
    if (allowed.length === 0) return "takes no resolver, or is not in the schema";
    return allowed.includes(module) ? undefined : `belongs to the module "${allowed[0]}"`;
  }

  const seen = new Set<string>();
  const byName = entriesOf(byModule).sort(([a], [b]) => (a < b ? -1 : 1));
  const maps = byName.map(([module, resolvers]) => {
    if (!Object.hasOwn(modules, module)) {
      faults.push(`There is no module "${module}". The modules are: ${Object.keys(modules).join(", ")}.`);
      return {};
    }
    const entries = flatten(schema, resolvers);
    for (const [coordinate, value] of entries) {
      const fault = ownerFault(module, coordinate) ?? kindFault(schema, coordinate.split(".")[0] ?? "", value);
      if (fault) faults.push(`${module}: ${coordinate} ${fault}.`);
    }
    // Of a scalar that several modules define, the implementation of the first by name counts: a merge would blend them.
    const fresh = entries.filter(([coordinate]) => !seen.has(coordinate));
    for (const [coordinate] of fresh) seen.add(coordinate);
    return Object.fromEntries(fresh.map(([coordinate, value]) => [`.${coordinate}`, value]));
  });
  // The maps are flat and their keys start with a dot, because the merge drops `constructor` and `prototype`.
  const merged = Object.entries(mergeResolvers(maps as never[]));
  const supplied = new Map(merged.map(([key, value]) => [key.slice(1), value]));

  for (const [module, { required = [] }] of Object.entries(modules)) {
    for (const coordinate of required)
      if (!supplied.has(coordinate)) faults.push(`${module}: ${coordinate} has no resolver.`);
  }
  if (faults.length > 0)
    throw new Error(`createSchema cannot use these resolvers:\n${faults.map((fault) => `  ${fault}`).join("\n")}`);
  return supplied;
}
