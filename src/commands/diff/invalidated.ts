// Finds the operations that graphql accepts for the old schema and refuses for the new one, and the changes to blame.
// This does not depend on how a change was classified, so it also catches those that are harmless to most clients.
import {
  type ASTNode,
  type GraphQLError,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  Kind,
  specifiedScalarTypes,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from "graphql";
import type { Difference } from "../../model/changes/difference.js";
import type { ChangeKind } from "../../model/changes/schema-change.js";
import { type Request, typeConditionOf } from "../../operations/requests.js";
import { errorsOf } from "../../operations/validate.js";

const KINDS_THAT_INVALIDATE: ReadonlySet<ChangeKind> = new Set<ChangeKind>([
  "removed",
  "required",
  "kind",
  "type",
  "one-of",
  "root",
  "locations",
  "repeatable",
]);

export interface Invalidated {
  readonly request: Request;
  /** The differences that graphql's errors point to. */
  readonly causes: readonly Difference[];
  /** Describes the first error, for the case that no difference accounts for it. */
  readonly fallback: Difference;
}

/** The memberships that let a fragment on one type be spread in the other. */
function linksBetween(schema: GraphQLSchema, ...types: (GraphQLNamedType | undefined | null)[]): string[] {
  const [first = [], second = []] = types.map((type) =>
    isAbstractType(type) ? schema.getPossibleTypes(type).map(({ name }) => name) : [type?.name ?? ""],
  );
  return first
    .filter((member) => second.includes(member))
    .flatMap((member) => [member, ...types.flatMap((type) => [`${member}.${type?.name}`, `${type?.name}.${member}`])]);
}

/** The coordinates in the old schema that each of the request's nodes relies on. */
function coordinatesByNode(request: Request, schema: GraphQLSchema): Map<ASTNode, string[]> {
  const found = new Map<ASTNode, string[]>();
  const info = new TypeInfo(schema);
  /** The coordinates of the field, directive, argument or input field around the current node. */
  const enclosing: string[] = [];
  const inputName = (type = info.getInputType()): string => getNamedType(type ?? undefined)?.name ?? "";
  const linksTo = (condition = ""): string[] => linksBetween(schema, info.getParentType(), schema.getType(condition));
  function ownCoordinateOf(node: ASTNode): string | undefined {
    if (node.kind === Kind.FIELD) return `${info.getParentType()?.name}.${node.name.value}`;
    if (node.kind === Kind.DIRECTIVE) return `@${node.name.value}`;
    if (node.kind === Kind.ARGUMENT) return `${enclosing.at(-1)}.${node.name.value}`;
    if (node.kind === Kind.OBJECT_FIELD) return `${inputName(info.getParentInputType())}.${node.name.value}`;
    return node.kind === Kind.NAMED_TYPE ? node.name.value : undefined;
  }
  function coordinatesOf(node: ASTNode): string[] {
    if (node.kind === Kind.OPERATION_DEFINITION) return [schema.getRootType(node.operation)?.name ?? ""];
    if (node.kind === Kind.VARIABLE_DEFINITION) return [inputName()];
    if (node.kind === Kind.INLINE_FRAGMENT) return linksTo(node.typeCondition?.name.value);
    if (node.kind === Kind.FRAGMENT_SPREAD) return linksTo(typeConditionOf(request, node.name.value));
    const around = enclosing.slice(-1);
    if (node.kind === Kind.ENUM) return [...around, inputName(), `${inputName()}.${node.value}`];
    if (node.kind === Kind.VARIABLE) return [...around, inputName(), inputName(info.getParentInputType())];
    return node.kind.endsWith("Value") ? [...around, inputName()] : around;
  }
  const hasCoordinate = new Set<ASTNode>();
  const visitor = visitWithTypeInfo(info, {
    enter(node) {
      const own = ownCoordinateOf(node);
      if (own !== undefined && hasCoordinate.add(node)) enclosing.push(own);
      found.set(node, coordinatesOf(node));
    },
    leave: (node) => void (hasCoordinate.has(node) && enclosing.pop()),
  });
  for (const definition of request.definitions) visit(definition, visitor);
  return found;
}

/** A conflict between two fields also lists the fields that contain them, and those are not its cause. */
function innermostNodesOf({ nodes = [] }: GraphQLError): ASTNode[] {
  const containsAnother = (outer: ASTNode): boolean => {
    const inner = new Set<ASTNode>();
    visit(outer, { Field: (field) => void inner.add(field) });
    return nodes.some((node) => node !== outer && inner.has(node));
  };
  return nodes.filter((node) => !containsAnother(node));
}

function isCause({ kind, coordinate, inheritedCoordinates = [] }: Difference, involved: ReadonlySet<string>): boolean {
  return KINDS_THAT_INVALIDATE.has(kind) && [coordinate, ...inheritedCoordinates].some((it) => involved.has(it));
}

function fallbackFor(error: GraphQLError, coordinate: string): Difference {
  // A schema has a built-in scalar only while something in it has that type.
  if (error.nodes?.[0]?.kind === Kind.NAMED_TYPE && specifiedScalarTypes.some(({ name }) => name === coordinate)) {
    const message = `The schema no longer uses "${coordinate}", so a variable cannot have that type.`;
    return { level: "breaking", kind: "removed", coordinate, message };
  }
  const message = `A use of "${coordinate}" is no longer valid. ${error.message}`;
  return { level: "breaking", kind: "type", coordinate, message };
}

export function findInvalidated(
  requests: readonly Request[],
  differences: readonly Difference[],
  before: GraphQLSchema,
  after: GraphQLSchema,
): Invalidated[] {
  return requests.flatMap((request) => {
    const errors = errorsOf(after, request);
    const [first] = errors;
    if (!first || errorsOf(before, request).length > 0) return [];
    const byNode = coordinatesByNode(request, before);
    const involvedIn = (some: readonly GraphQLError[]): Set<string> =>
      new Set(some.flatMap(innermostNodesOf).flatMap((node) => byNode.get(node) ?? []));
    const involved = involvedIn(errors);
    // A compatible type can only cause a conflict between fields. Any other error at that field has another cause.
    const inConflicts = involvedIn(errors.filter(({ message }) => /^Fields "\w+" conflict/.test(message)));
    const [coordinate = before.getQueryType()?.name ?? ""] = involved;
    const causes = differences.filter((difference) =>
      isCause(difference, difference.level === "breaking" ? involved : inConflicts),
    );
    return { request, causes, fallback: fallbackFor(first, coordinate) };
  });
}
