import {
  type GraphQLDirective,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  isUnionType,
} from "graphql";
import type { Composition } from "../../model/composition.js";
import { isExecutableLocation } from "../../model/elements.js";
import { append } from "../../util/collections.js";

export function isClientDirective({ locations }: GraphQLDirective): boolean {
  return locations.some(isExecutableLocation);
}

function neighboursOf(schema: GraphQLSchema, type: GraphQLNamedType): readonly GraphQLNamedType[] {
  if (isUnionType(type)) return type.getTypes();
  if (isInputObjectType(type)) return Object.values(type.getFields()).map((field) => getNamedType(field.type));
  if (!isObjectType(type) && !isInterfaceType(type)) return [];
  const members = Object.values(type.getFields()).flatMap((field) => [field, ...field.args]);
  return [
    ...members.map((member) => getNamedType(member.type)),
    ...type.getInterfaces(),
    ...(isInterfaceType(type) ? schema.getPossibleTypes(type) : []),
  ];
}

/** The names of the types that an operation can mention or receive, plus those that are reachable from `extraRoots`. */
export function reachableTypes(schema: GraphQLSchema, extraRoots: readonly string[] = []): Set<string> {
  const starts = [
    schema.getQueryType(),
    schema.getMutationType(),
    schema.getSubscriptionType(),
    ...schema
      .getDirectives()
      .flatMap((it) => (isClientDirective(it) ? it.args.map(({ type }) => getNamedType(type)) : [])),
    ...extraRoots.map((name) => schema.getType(name)),
  ];
  const reachable = new Set(starts.filter((type) => type !== undefined && type !== null));
  // A fragment on a union can be spread wherever one of its members is, even if no field returns the union.
  const unionsByMember = new Map<GraphQLNamedType, GraphQLNamedType[]>();
  for (const union of Object.values(schema.getTypeMap()).filter(isUnionType))
    for (const member of union.getTypes()) append(unionsByMember, member, union);
  for (const type of reachable)
    for (const next of [...neighboursOf(schema, type), ...(unionsByMember.get(type) ?? [])]) reachable.add(next);
  return new Set([...extraRoots, ...[...reachable].map(({ name }) => name)]);
}

/** Catalogs and error details, which reach clients though no field returns them. */
export function errorTypesOf(composition: Composition | undefined): string[] {
  return [...(composition?.catalogs.values() ?? [])].flatMap(({ name, errors }) => [
    name,
    ...errors.flatMap(({ details }) => details?.name ?? []),
  ]);
}
