// Finds what was added, removed or given another type. GraphQL Inspector detects the changes, and this file corrects
// their levels.
import { diff, type Change as InspectorChange } from "@graphql-inspector/core";
import {
  type GraphQLNamedType,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isNonNullType,
  isObjectType,
  isUnionType,
  OperationTypeNode,
} from "graphql";
import { parentOf } from "../../../model/changes/coordinates.js";
import type { Difference, SchemaVersion } from "../../../model/changes/difference.js";
import { describeElement, isInput } from "../../../model/changes/schema-elements.js";
import { isExecutableLocation, KIND_NOUNS } from "../../../model/elements.js";
import { reachableTypes } from "../reachable-types.js";

interface Versions {
  readonly before: SchemaVersion;
  readonly after: SchemaVersion;
  /** The types that operations could reach in the old version, not counting catalogs. */
  readonly inOperations: ReadonlySet<string>;
}

/**
 * Turns one of Inspector's changes into a difference. `path` is the coordinate of the changed element. For a union
 * member, an implemented interface or a directive's argument, it is the parent's coordinate.
 */
type Classifier = (path: string, versions: Versions, change: InspectorChange) => Difference | undefined;

function nounOf(type: GraphQLNamedType | undefined | null): string {
  if (isObjectType(type)) return KIND_NOUNS.object;
  if (isInterfaceType(type)) return KIND_NOUNS.interface;
  if (isUnionType(type)) return KIND_NOUNS.union;
  if (isEnumType(type)) return KIND_NOUNS.enum;
  return isInputObjectType(type) ? KIND_NOUNS.input : KIND_NOUNS.scalar;
}

const removed: Classifier = (coordinate, { before }) => {
  const part = before.elements.get(coordinate);
  return (
    part && {
      level: "breaking",
      kind: "removed",
      coordinate,
      message: `${describeElement(coordinate, part)} was removed.`,
    }
  );
};

const added: Classifier = (coordinate, { before, after, inOperations }) => {
  const part = after.elements.get(coordinate);
  const parent = parentOf(coordinate);
  // The members of a new element are not reported separately.
  if (!part || (parent !== undefined && !before.elements.has(parent))) return undefined;
  if (isInput(part) && isNonNullType(part.element.type) && part.element.astNode?.defaultValue === undefined) {
    return {
      level: "breaking",
      kind: "required",
      coordinate,
      message: `The required ${part.noun} "${coordinate}" was added.`,
    };
  }
  const level = part.noun === "enum value" && inOperations.has(parent ?? "") ? "dangerous" : "safe";
  return { level, kind: "added", coordinate, message: `${describeElement(coordinate, part)} was added.` };
};

const retyped: Classifier = (coordinate, { before, after }, { criticality }) => {
  const [old, now] = [before.elements.get(coordinate), after.elements.get(coordinate)];
  if (!old || !now || !("type" in old.element && "type" in now.element)) return undefined;
  const message = `${describeElement(coordinate, now)} changed its type from ${old.element.type} to ${now.element.type}.`;
  return { level: criticality.level === "BREAKING" ? "breaking" : "safe", kind: "type", coordinate, message };
};

const changedKind: Classifier = (coordinate, { before, after }) => {
  const [old, now] = [before, after].map(({ schema }) => nounOf(schema.getType(coordinate)));
  return {
    level: "breaking",
    kind: "kind",
    coordinate,
    message: `The type "${coordinate}" changed from ${old} to ${now}.`,
  };
};

/**
 * Classifies a change to a union's members or a type's interfaces. If one of the two types was itself added or removed,
 * only that is reported.
 */
function membership(kind: "added" | "removed", key: string, words: string): Classifier {
  return (path, { before, after }, { meta }) => {
    const other = String(meta[key]);
    const hasBoth = ({ elements: parts }: SchemaVersion): boolean => parts.has(path) && parts.has(other);
    // A new union member is reported even if its type is new, because clients that switch on the union do not expect
    // it.
    const isNewMember = kind === "added" && isUnionType(before.schema.getType(path));
    if (!isNewMember && !(hasBoth(before) && hasBoth(after))) return undefined;
    const level = kind === "removed" ? "breaking" : "dangerous";
    return { level, kind, coordinate: `${path}.${other}`, message: `"${path}" ${words} "${other}".` };
  };
}

function directiveArgument(key: string, classify: Classifier): Classifier {
  return (_, versions, change) => classify(`@${change.meta.directiveName}.${change.meta[key]}`, versions, change);
}

function root(operation: OperationTypeNode): Classifier {
  return (_, { before, after }) => {
    const [old, now] = [before, after].map(({ schema }) => schema.getRootType(operation)?.name);
    const isTypeAddedOrRemoved = old === undefined ? !before.elements.has(now ?? "") : !after.elements.has(old);
    if (isTypeAddedOrRemoved) return undefined;
    const message = `The ${operation} root changed from ${old ?? "none"} to ${now ?? "none"}.`;
    return { level: old === undefined ? "safe" : "breaking", kind: "root", coordinate: old ?? now ?? "", message };
  };
}

function location(key: string, isRemoved: boolean): Classifier {
  return (coordinate, { before }, { meta }) => {
    if (!before.elements.has(coordinate)) return undefined;
    const message = `The directive "${coordinate}" can ${isRemoved ? "no longer" : "now"} be used on ${meta[key]}.`;
    const level = isRemoved && isExecutableLocation(meta[key]) ? "breaking" : "safe";
    return { level, kind: "locations", coordinate, message };
  };
}

/** Inspector's other changes are left to `compareProperties`, which also works without AST nodes. */
const CLASSIFIERS: Readonly<Record<string, Classifier>> = {
  TYPE_ADDED: added,
  TYPE_REMOVED: removed,
  TYPE_KIND_CHANGED: changedKind,
  FIELD_ADDED: added,
  FIELD_REMOVED: removed,
  FIELD_TYPE_CHANGED: retyped,
  FIELD_ARGUMENT_ADDED: added,
  FIELD_ARGUMENT_REMOVED: removed,
  FIELD_ARGUMENT_TYPE_CHANGED: retyped,
  INPUT_FIELD_ADDED: added,
  INPUT_FIELD_REMOVED: removed,
  INPUT_FIELD_TYPE_CHANGED: retyped,
  ENUM_VALUE_ADDED: added,
  ENUM_VALUE_REMOVED: removed,
  UNION_MEMBER_ADDED: membership("added", "addedUnionMemberTypeName", "now includes"),
  UNION_MEMBER_REMOVED: membership("removed", "removedUnionMemberTypeName", "no longer includes"),
  OBJECT_TYPE_INTERFACE_ADDED: membership("added", "addedInterfaceName", "now implements"),
  OBJECT_TYPE_INTERFACE_REMOVED: membership("removed", "removedInterfaceName", "no longer implements"),
  DIRECTIVE_ADDED: added,
  DIRECTIVE_REMOVED: removed,
  DIRECTIVE_ARGUMENT_ADDED: directiveArgument("addedDirectiveArgumentName", added),
  DIRECTIVE_ARGUMENT_REMOVED: directiveArgument("removedDirectiveArgumentName", removed),
  DIRECTIVE_ARGUMENT_TYPE_CHANGED: directiveArgument("directiveArgumentName", retyped),
  DIRECTIVE_LOCATION_ADDED: location("addedDirectiveLocation", false),
  DIRECTIVE_LOCATION_REMOVED: location("removedDirectiveLocation", true),
  SCHEMA_QUERY_TYPE_CHANGED: root(OperationTypeNode.QUERY),
  SCHEMA_MUTATION_TYPE_CHANGED: root(OperationTypeNode.MUTATION),
  SCHEMA_SUBSCRIPTION_TYPE_CHANGED: root(OperationTypeNode.SUBSCRIPTION),
};

export async function compareStructure(before: SchemaVersion, after: SchemaVersion): Promise<Difference[]> {
  const versions = { before, after, inOperations: reachableTypes(before.schema) };
  const all = await diff(before.schema, after.schema);
  return all.flatMap((change) => CLASSIFIERS[change.type]?.(change.path ?? "", versions, change) ?? []);
}
