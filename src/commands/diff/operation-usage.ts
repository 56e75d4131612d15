// Finds the operations that a breaking change affects, based on what each operation uses of the old schema.
import {
  type ExecutableDefinitionNode,
  type GraphQLType,
  getNamedType,
  isEnumType,
  isInputObjectType,
  isNonNullType,
  Kind,
  type NameNode,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from "graphql";
import { lastNameOf, parentOf } from "../../model/changes/coordinates.js";
import type { Difference, SchemaVersion } from "../../model/changes/difference.js";
import { isInput } from "../../model/changes/schema-elements.js";
import { type DeclaredError, errorIdOf, thrownByCoordinate } from "../../model/errors.js";
import { type Request, typeConditionOf } from "../../operations/requests.js";
import { append, getOrCreate } from "../../util/collections.js";

interface Usage {
  readonly coordinates: Set<string>;
  /** For each field, directive and input type: the names of the arguments or fields that are passed at each use. */
  readonly passed: Map<string, string[][]>;
}

function usageOf(
  definition: ExecutableDefinitionNode,
  { schema }: SchemaVersion,
  thrown: Map<string, DeclaredError[]>,
  request: Request,
): Usage {
  const coordinates = new Set<string>();
  const passed = new Map<string, string[][]>();
  const info = new TypeInfo(schema);
  const visitedTypes = new Set<string>();

  function recordPassed(parent: string, members: readonly { readonly name: NameNode }[] = []): void {
    const names = members.map(({ name }) => name.value);
    append(passed, parent, names);
    coordinates.add(parent);
    for (const name of names) coordinates.add(`${parent}.${name}`);
  }
  /** Marks a whole type as used, for a variable or a result, which can have any value of the type. */
  function useWholeType(wrapped: GraphQLType | undefined | null): void {
    const type = getNamedType(wrapped ?? undefined);
    if (!type || visitedTypes.has(type.name)) return;
    visitedTypes.add(type.name);
    recordPassed(type.name);
    if (isEnumType(type)) for (const { name } of type.getValues()) coordinates.add(`${type.name}.${name}`);
    if (!isInputObjectType(type)) return;
    for (const field of Object.values(type.getFields())) {
      coordinates.add(`${type.name}.${field.name}`);
      useWholeType(field.type);
    }
  }
  function useCondition(name: string | undefined): void {
    const parent = info.getParentType()?.name;
    if (name !== undefined) coordinates.add(`${parent}.${name}`).add(`${name}.${parent}`);
  }
  const inputName = (): string => getNamedType(info.getInputType() ?? undefined)?.name ?? "";

  const visitor = visitWithTypeInfo(info, {
    OperationDefinition: () => useWholeType(info.getType()),
    NamedType: ({ name }) => void coordinates.add(name.value),
    VariableDefinition: () => useWholeType(info.getInputType()),
    Variable: (node) => void (request.fragmentArguments.has(node) && useWholeType(info.getInputType())),
    InlineFragment: ({ typeCondition }) => useCondition(typeCondition?.name.value),
    FragmentSpread: ({ name }) => useCondition(typeConditionOf(request, name.value)),
    Directive: (node) => recordPassed(`@${node.name.value}`, node.arguments),
    ObjectValue: (node) => recordPassed(inputName(), node.fields),
    EnumValue: ({ value }) => void coordinates.add(inputName()).add(`${inputName()}.${value}`),
    Field(node) {
      const coordinate = `${info.getParentType()?.name}.${node.name.value}`;
      recordPassed(coordinate, node.arguments);
      useWholeType(info.getType());
      for (const error of thrown.get(coordinate) ?? []) {
        coordinates.add(error.catalog).add(errorIdOf(error));
        for (const { name } of error.details?.fields ?? []) coordinates.add(`${error.details?.name}.${name}`);
      }
    },
  });
  visit(definition, visitor);
  return { coordinates, passed };
}

function isAffected(
  { coordinates, passed }: Usage,
  { kind }: Difference,
  coordinate: string,
  after: SchemaVersion,
): boolean {
  if (kind === "one-of") return passed.get(coordinate)?.some((names) => names.length !== 1) ?? false;
  if (kind !== "required" && coordinates.has(coordinate)) return true;
  const now = after.elements.get(coordinate);
  const isRequired = isInput(now) && isNonNullType(now.element.type) && !now.element.astNode?.defaultValue;
  if (kind !== "required" && !(kind === "type" && isRequired)) return false;
  return passed.get(parentOf(coordinate) ?? "")?.some((names) => !names.includes(lastNameOf(coordinate))) ?? false;
}

/** Returns a function that lists the operations which use what a difference changes. */
export function usersFinder(
  before: SchemaVersion,
  after: SchemaVersion,
  requests: readonly Request[],
): (difference: Difference) => Request[] {
  const thrown = thrownByCoordinate(before.composition);
  const known = new Map<ExecutableDefinitionNode, Usage>();
  const operations = requests
    .filter(({ root }) => root.kind === Kind.OPERATION_DEFINITION)
    .map((request) => ({
      request,
      usages: request.definitions.map((it) => getOrCreate(known, it, () => usageOf(it, before, thrown, request))),
    }));
  return (difference) => {
    const coordinates = [difference.coordinate, ...(difference.inheritedCoordinates ?? [])];
    return operations
      .filter(({ usages }) =>
        usages.some((usage) => coordinates.some((it) => isAffected(usage, difference, it, after))),
      )
      .map(({ request }) => request);
  };
}

/** The types that the requests name in a variable or in a fragment's condition. */
export function typesNamedIn(requests: readonly Request[]): string[] {
  const names = new Set<string>();
  for (const definition of new Set(requests.flatMap(({ definitions }) => definitions)))
    visit(definition, { NamedType: ({ name }) => void names.add(name.value) });
  return [...names];
}
