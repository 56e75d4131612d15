import {
  type GraphQLFieldResolver,
  type GraphQLSchema,
  type GraphQLTypeResolver,
  isAbstractType,
  isObjectType,
} from "graphql";
import type { Supplied } from "./collect.js";
import { type Rename, Renames } from "./renames.js";
import type { Wiring } from "./wiring.js";

type Resolve = GraphQLFieldResolver<Record<string, unknown> | undefined, unknown>;

/** graphql's default resolver, for a property of another name. */
function readerOf(property: string): Resolve {
  return (parent, args, context, info) => {
    const value = parent?.[property];
    return typeof value === "function" ? value.call(parent, args, context, info) : value;
  };
}

function withRenamedArgs(resolve: Resolve, rename: Rename | undefined): Resolve {
  return rename ? (parent, args, context, info) => resolve(parent, rename(args), context, info) : resolve;
}

function typenameFirst(resolveType: GraphQLTypeResolver<{ __typename?: unknown }, unknown>): typeof resolveType {
  return (value, ...rest) => (typeof value.__typename === "string" ? value.__typename : resolveType(value, ...rest));
}

/** Sets the resolvers in place. A field that needs no wrapper gets the user's own function, or none. */
export function attachResolvers(schema: GraphQLSchema, wiring: Wiring, supplied: Supplied): void {
  const properties = new Map(Object.entries(wiring.properties ?? {}));
  const renames = new Renames(schema, properties);
  for (const type of Object.values(schema.getTypeMap())) {
    const resolveType = supplied.get(`${type.name}.__resolveType`);
    if (resolveType && isAbstractType(type)) type.resolveType = typenameFirst(resolveType as never);
    if (!isObjectType(type) || type.name.startsWith("__")) continue;
    for (const field of Object.values(type.getFields())) {
      const coordinate = `${type.name}.${field.name}`;
      const given = supplied.get(coordinate) ?? supplied.get(wiring.inherited?.[coordinate] ?? "");
      const property = properties.get(coordinate);
      const { resolve, subscribe } = (typeof given === "function" ? { resolve: given } : (given ?? {})) as {
        resolve?: Resolve;
        subscribe?: Resolve;
      };
      const rename = renames.of(field.args, (name) => `${coordinate}(${name}:)`);
      if (subscribe) field.subscribe = withRenamedArgs(subscribe, rename);
      if (resolve) field.resolve = withRenamedArgs(resolve, rename);
      else if (property !== undefined) field.resolve = readerOf(property);
    }
  }
}
