import {
  type GraphQLFieldResolver,
  type GraphQLSchema,
  type GraphQLTypeResolver,
  isAbstractType,
  isObjectType,
} from "graphql";
import { withPaging } from "../paging/lists.js";
import { ArgumentMapper, type MapArguments } from "./argument-mapper.js";
import type { ResolverMap } from "./collect.js";
import type { Wiring } from "./wiring.js";

type Resolve = GraphQLFieldResolver<Record<string, unknown> | undefined, unknown>;

/** Like graphql's default resolver, but reads a property whose name differs from the field's. */
function propertyResolver(property: string): Resolve {
  return (parent, args, context, info) => {
    const value = parent?.[property];
    return typeof value === "function" ? value.call(parent, args, context, info) : value;
  };
}

function withMappedArguments(resolve: Resolve, mapArguments: MapArguments | undefined): Resolve {
  return mapArguments ? (parent, args, context, info) => resolve(parent, mapArguments(args), context, info) : resolve;
}

function typenameFirst(resolveType: GraphQLTypeResolver<{ __typename?: unknown }, unknown>): typeof resolveType {
  return (value, ...rest) => (typeof value.__typename === "string" ? value.__typename : resolveType(value, ...rest));
}

/** Mutates the schema. A field that needs no wrapper gets the user's function itself, or no resolver at all. */
export function attachResolvers(
  schema: GraphQLSchema,
  fullSchema: GraphQLSchema,
  wiring: Wiring,
  resolverMap: ResolverMap,
): void {
  const properties = new Map(Object.entries(wiring.properties ?? {}));
  const argumentMapper = new ArgumentMapper(schema, fullSchema, properties);
  for (const type of Object.values(schema.getTypeMap())) {
    const resolveType = resolverMap.get(`${type.name}.__resolveType`);
    if (resolveType && isAbstractType(type)) type.resolveType = typenameFirst(resolveType as never);
    if (!isObjectType(type) || type.name.startsWith("__")) continue;
    const allFields = (fullSchema.getType(type.name) as typeof type).getFields();
    for (const field of Object.values(type.getFields())) {
      const coordinate = `${type.name}.${field.name}`;
      const supplied = resolverMap.get(coordinate) ?? resolverMap.get(wiring.inherited?.[coordinate] ?? "");
      const property = properties.get(coordinate);
      const { resolve, subscribe } = (typeof supplied === "function" ? { resolve: supplied } : (supplied ?? {})) as {
        resolve?: Resolve;
        subscribe?: Resolve;
      };
      const mapMembers = argumentMapper.mapperFor(
        allFields[field.name]?.args ?? [],
        field.args,
        (name) => `${coordinate}(${name}:)`,
      );
      const mapArguments = withPaging(mapMembers, fullSchema, wiring, coordinate);
      if (subscribe) field.subscribe = withMappedArguments(subscribe, mapArguments);
      if (resolve) field.resolve = withMappedArguments(resolve, mapArguments);
      else if (property !== undefined) field.resolve = propertyResolver(property);
    }
  }
}
