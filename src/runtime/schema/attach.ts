import {
  defaultFieldResolver,
  type GraphQLAbstractType,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  type GraphQLTypeResolver,
  isAbstractType,
  isObjectType,
} from "graphql";
import { withPaging } from "../paging/lists.js";
import { ArgumentMapper, type MapArguments } from "./argument-mapper.js";
import { type CopyArguments, DefaultCopier } from "./default-copier.js";
import type { ResolverMap, Wiring } from "./wiring.js";

type Resolve = GraphQLFieldResolver<Record<string, unknown> | undefined, unknown>;
type ResolveType = GraphQLTypeResolver<{ __typename?: string }, unknown>;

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

function withOwnDefaults(resolve: Resolve, copyArguments: CopyArguments | undefined): Resolve {
  if (!copyArguments) return resolve;
  // A test that calls the field's resolver directly may pass no `info`.
  return (parent, args, context, info) => resolve(parent, copyArguments(args, info?.schema), context, info);
}

/**
 * A `__typename` decides only if it names a member, since a model may have one for another purpose. Members that the
 * audience cannot see count too. `__resolveType` does not expect their values, and could pass one off as a visible type.
 */
function typenameFirst(resolveType: ResolveType, fullSchema: GraphQLSchema, typeName: string): ResolveType {
  const members = fullSchema.getPossibleTypes(fullSchema.getType(typeName) as GraphQLAbstractType);
  const names = new Set<unknown>(members.map(({ name }) => name));
  return (value, context, info, type) => {
    const name = value.__typename;
    return names.has(name) ? name : resolveType(value, context, info, type);
  };
}

/** Mutates the schema. A field that needs no wrapper gets the user's function itself, or no resolver at all. */
export function attachResolvers(
  schema: GraphQLSchema,
  fullSchema: GraphQLSchema,
  wiring: Wiring,
  resolverMap: ResolverMap,
): void {
  const properties = new Map(Object.entries(wiring.properties ?? {}));
  const defaults = new DefaultCopier([schema, fullSchema]);
  const argumentMapper = new ArgumentMapper(schema, fullSchema, properties, defaults);
  defaults.protectDirectives(schema);
  for (const type of Object.values(schema.getTypeMap())) {
    const resolveType = resolverMap.get(`${type.name}.__resolveType`);
    if (resolveType && isAbstractType(type))
      type.resolveType = typenameFirst(resolveType as never, fullSchema, type.name);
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
      const copyArguments = defaults.forArguments(field.args);
      if (subscribe) field.subscribe = withOwnDefaults(withMappedArguments(subscribe, mapArguments), copyArguments);
      if (resolve) field.resolve = withOwnDefaults(withMappedArguments(resolve, mapArguments), copyArguments);
      else if (property !== undefined) field.resolve = propertyResolver(property);
      // The default resolver passes the arguments to a method of the parent, such as one of a subscription's event.
      else if (copyArguments) field.resolve = withOwnDefaults(defaultFieldResolver, copyArguments);
    }
  }
}
