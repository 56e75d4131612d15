import {
  type GraphQLFieldResolver,
  type GraphQLSchema,
  type GraphQLTypeResolver,
  isAbstractType,
  isObjectType,
} from "graphql";
import { withPaging } from "../paging/lists.js";
import { type Adapt, Arrivals } from "./arrivals.js";
import type { Supplied } from "./collect.js";
import type { Wiring } from "./wiring.js";

type Resolve = GraphQLFieldResolver<Record<string, unknown> | undefined, unknown>;

/** graphql's default resolver, for a property of another name. */
function readerOf(property: string): Resolve {
  return (parent, args, context, info) => {
    const value = parent?.[property];
    return typeof value === "function" ? value.call(parent, args, context, info) : value;
  };
}

function withAdaptedArgs(resolve: Resolve, adapt: Adapt | undefined): Resolve {
  return adapt ? (parent, args, context, info) => resolve(parent, adapt(args), context, info) : resolve;
}

function typenameFirst(resolveType: GraphQLTypeResolver<{ __typename?: unknown }, unknown>): typeof resolveType {
  return (value, ...rest) => (typeof value.__typename === "string" ? value.__typename : resolveType(value, ...rest));
}

/** Sets the resolvers in place. A field that needs no wrapper gets the user's own function, or none. */
export function attachResolvers(schema: GraphQLSchema, whole: GraphQLSchema, wiring: Wiring, supplied: Supplied): void {
  const properties = new Map(Object.entries(wiring.properties ?? {}));
  const arrivals = new Arrivals(schema, whole, properties);
  for (const type of Object.values(schema.getTypeMap())) {
    const resolveType = supplied.get(`${type.name}.__resolveType`);
    if (resolveType && isAbstractType(type)) type.resolveType = typenameFirst(resolveType as never);
    if (!isObjectType(type) || type.name.startsWith("__")) continue;
    const allFields = (whole.getType(type.name) as typeof type).getFields();
    for (const field of Object.values(type.getFields())) {
      const coordinate = `${type.name}.${field.name}`;
      const given = supplied.get(coordinate) ?? supplied.get(wiring.inherited?.[coordinate] ?? "");
      const property = properties.get(coordinate);
      const { resolve, subscribe } = (typeof given === "function" ? { resolve: given } : (given ?? {})) as {
        resolve?: Resolve;
        subscribe?: Resolve;
      };
      const arrive = arrivals.of(allFields[field.name]?.args ?? [], field.args, (name) => `${coordinate}(${name}:)`);
      const adapt = withPaging(arrive, whole, wiring, coordinate);
      if (subscribe) field.subscribe = withAdaptedArgs(subscribe, adapt);
      if (resolve) field.resolve = withAdaptedArgs(resolve, adapt);
      else if (property !== undefined) field.resolve = readerOf(property);
    }
  }
}
