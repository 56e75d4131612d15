import {
  type GraphQLAbstractType,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  type GraphQLTypeResolver,
  getNamedType,
  isAbstractType,
  isEnumType,
  isObjectType,
} from "graphql";
import { withPaging } from "../paging/lists.js";
import { withOmittedVariables } from "../paging/missing-conditions.js";
import { ArgumentMapper, type MapArguments } from "./argument-mapper.js";
import { type CopyArguments, DefaultCopier } from "./default-copier.js";
import { sourceOf, withSource } from "./resolver-source.js";
import { resolveByTests, typeTestsOf } from "./type-tests.js";
import type { ResolverMap, Wiring } from "./wiring.js";

type Resolve = GraphQLFieldResolver<Record<string, unknown> | undefined, unknown>;
type ResolveType = GraphQLTypeResolver<{ __typename?: string }, unknown>;

/** The internal values that are functions, such as classes or comparators, for each enum that has any. */
function functionValuesByEnum(schema: GraphQLSchema): Map<string, ReadonlySet<unknown>> {
  const byEnum = new Map<string, ReadonlySet<unknown>>();
  for (const type of Object.values(schema.getTypeMap()).filter(isEnumType)) {
    const functions = type.getValues().flatMap(({ value }) => (typeof value === "function" ? [value] : []));
    if (functions.length > 0) byEnum.set(type.name, new Set(functions));
  }
  return byEnum;
}

/**
 * Like graphql's default resolver, but reads a property whose name may differ from the field's, and does not take one
 * of `enumValues` for a method.
 */
function propertyResolver(property: string, enumValues: ReadonlySet<unknown> | undefined): Resolve {
  return (parent, args, context, info) => {
    const value = parent?.[property];
    return typeof value === "function" && !enumValues?.has(value) ? value.call(parent, args, context, info) : value;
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
  const functionValues = functionValuesByEnum(fullSchema);
  for (const type of Object.values(schema.getTypeMap())) {
    if (isAbstractType(type)) {
      const tests = typeTestsOf(fullSchema, fullSchema.getType(type.name) as GraphQLAbstractType, resolverMap);
      const resolveType = resolverMap.get(`${type.name}.__resolveType`) ?? resolveByTests(tests);
      if (resolveType) type.resolveType = typenameFirst(resolveType as never, fullSchema, type.name);
    }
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
      const enumValues = functionValues.size > 0 ? functionValues.get(getNamedType(field.type).name) : undefined;
      if (subscribe) field.subscribe = withOwnDefaults(withMappedArguments(subscribe, mapArguments), copyArguments);
      if (resolve) {
        const list = wiring.lists?.[coordinate];
        // A write may also be a field of a mutation's result.
        const mayWriteByFilter = list && (list.max === undefined || type === schema.getMutationType());
        const inner = mayWriteByFilter ? withOmittedVariables(resolve) : resolve;
        const wrapped = withOwnDefaults(withMappedArguments(inner, mapArguments), copyArguments);
        const source = wrapped === resolve ? undefined : sourceOf(resolve);
        field.resolve = withSource(wrapped, source && { ...source, mapArguments });
      } else if (property !== undefined || enumValues || copyArguments) {
        // A method of the parent receives the arguments too, such as one of a subscription's event.
        const read = withOwnDefaults(propertyResolver(property ?? field.name, enumValues), copyArguments);
        field.resolve = withSource(read, { property: property ?? field.name });
      }
    }
  }
}
