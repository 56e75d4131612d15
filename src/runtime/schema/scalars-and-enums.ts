import { addResolversToSchema } from "@graphql-tools/schema";
import { type GraphQLEnumValue, type GraphQLScalarType, type GraphQLSchema, isEnumType, isScalarType } from "graphql";
import type { ResolverMap } from "./wiring.js";

/** A scalar keeps these properties from the SDL, even if its implementation has another name or description. */
const KEPT_FROM_SDL = new Set(["name", "description", "specifiedByURL", "astNode", "extensionASTNodes"]);

/** Without a prototype, looking up a name such as `constructor` gives undefined. */
function toNullProtoRecord<Value>(entries: Iterable<readonly [string, Value]>): Record<string, Value> {
  return Object.assign(Object.create(null), Object.fromEntries(entries));
}

/**
 * Describes each group of an enum's names that have the same internal value. graphql answers with the last name, so the
 * others are never sent. That is intended if they are deprecated, as after a rename.
 */
export function findSharedEnumValues(schema: GraphQLSchema, resolverMap: ResolverMap): string[] {
  return Object.values(schema.getTypeMap())
    .filter(isEnumType)
    .flatMap((type) => {
      const groups = new Map<unknown, GraphQLEnumValue[]>();
      for (const value of type.getValues()) {
        const internal = resolverMap.get(`${type.name}.${value.name}`);
        if (internal !== undefined) groups.set(internal, [...(groups.get(internal) ?? []), value]);
      }
      return [...groups.values()]
        .filter((group) => group.slice(0, -1).some(({ deprecationReason }) => typeof deprecationReason !== "string"))
        .map((group) => {
          const names = group.map(({ name }) => `${type.name}.${name}`).join(" and ");
          return `${names} have the same internal value, so clients would always receive ${group.at(-1)?.name}. Give each its own value, or list the old name first and mark it @deprecated.`;
        });
    });
}

/** Returns the schema with its scalar implementations and internal enum values applied. */
export function withScalarsAndEnums(schema: GraphQLSchema, implementations: ResolverMap): GraphQLSchema {
  const resolvers = Object.values(schema.getTypeMap()).flatMap((type): [string, Record<string, unknown>][] => {
    if (isScalarType(type) && implementations.has(type.name)) {
      const config = Object.entries((implementations.get(type.name) as GraphQLScalarType).toConfig());
      return [[type.name, toNullProtoRecord(config.filter(([key]) => !KEPT_FROM_SDL.has(key)))]];
    }
    if (!isEnumType(type) || !type.getValues().some(({ name }) => implementations.has(`${type.name}.${name}`)))
      return [];
    const values = Object.entries(type.toConfig().values).map(
      ([name, config]) => [name, { ...config, value: implementations.get(`${type.name}.${name}`) }] as const,
    );
    // The values are set together. Set one by one, a value named `extensions` or `astNode` would be mistaken for a
    // property of the enum itself.
    return [[type.name, { __values: toNullProtoRecord(values) }]];
  });
  return resolvers.length === 0
    ? schema
    : addResolversToSchema({ schema, resolvers: toNullProtoRecord(resolvers) as never });
}
