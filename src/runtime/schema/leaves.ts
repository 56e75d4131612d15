import { addResolversToSchema } from "@graphql-tools/schema";
import { type GraphQLScalarType, type GraphQLSchema, isEnumType, isScalarType } from "graphql";
import type { Supplied } from "./collect.js";

/** What the SDL says of a scalar stays, whatever name and description its implementation came with. */
const FROM_SDL = new Set(["name", "description", "specifiedByURL", "astNode", "extensionASTNodes"]);

/** A table with no prototype, in which a name such as `constructor` finds nothing. */
function tableOf<Value>(entries: Iterable<readonly [string, Value]>): Record<string, Value> {
  return Object.assign(Object.create(null), Object.fromEntries(entries));
}

/** The schema with its scalars' implementations and its enums' internal values. */
export function withLeaves(schema: GraphQLSchema, supplied: Supplied): GraphQLSchema {
  const leaves = Object.values(schema.getTypeMap()).flatMap((type): [string, Record<string, unknown>][] => {
    if (isScalarType(type) && supplied.has(type.name)) {
      const config = Object.entries((supplied.get(type.name) as GraphQLScalarType).toConfig());
      return [[type.name, tableOf(config.filter(([key]) => !FROM_SDL.has(key)))]];
    }
    if (!isEnumType(type) || !type.getValues().some(({ name }) => supplied.has(`${type.name}.${name}`))) return [];
    const values = Object.entries(type.toConfig().values).map(
      ([name, config]) => [name, { ...config, value: supplied.get(`${type.name}.${name}`) }] as const,
    );
    // Set as a whole: given one by one, values named `extensions` or `astNode` would be taken for the enum's own.
    return [[type.name, { __values: tableOf(values) }]];
  });
  return leaves.length === 0 ? schema : addResolversToSchema({ schema, resolvers: tableOf(leaves) as never });
}
