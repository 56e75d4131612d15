// What was added, removed or given another type. GraphQL Inspector finds these; its verdicts are corrected here.
import { diff, type Change as Found } from "@graphql-inspector/core";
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
import { type Difference, parentOf, type SchemaVersion } from "../../../model/changes/difference.js";
import { describeElement, isInput } from "../../../model/changes/schema-elements.js";
import { isExecutableLocation, KIND_NOUNS } from "../../../model/elements.js";
import { reachedTypes } from "../reachable-types.js";

interface Sides {
  readonly before: SchemaVersion;
  readonly after: SchemaVersion;
  /** The types that operations could reach before, catalogs aside. */
  readonly inOperations: ReadonlySet<string>;
}

/** `path` is the coordinate of what changed or, for a link or a directive's argument, of what holds it. */
type Judge = (path: string, sides: Sides, found: Found) => Difference | undefined;

function nounOf(type: GraphQLNamedType | undefined | null): string {
  if (isObjectType(type)) return KIND_NOUNS.object;
  if (isInterfaceType(type)) return KIND_NOUNS.interface;
  if (isUnionType(type)) return KIND_NOUNS.union;
  if (isEnumType(type)) return KIND_NOUNS.enum;
  return isInputObjectType(type) ? KIND_NOUNS.input : KIND_NOUNS.scalar;
}

const removed: Judge = (coordinate, { before }) => {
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

const added: Judge = (coordinate, { before, after, inOperations }) => {
  const part = after.elements.get(coordinate);
  const parent = parentOf(coordinate);
  // The members of something new are no news of their own.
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

const retyped: Judge = (coordinate, { before, after }, { criticality }) => {
  const [old, now] = [before.elements.get(coordinate), after.elements.get(coordinate)];
  if (!old || !now || !("type" in old.element && "type" in now.element)) return undefined;
  const message = `${describeElement(coordinate, now)} changed its type from ${old.element.type} to ${now.element.type}.`;
  return { level: criticality.level === "BREAKING" ? "breaking" : "safe", kind: "type", coordinate, message };
};

const changedKind: Judge = (coordinate, { before, after }) => {
  const [old, now] = [before, after].map(({ schema }) => nounOf(schema.getType(coordinate)));
  return {
    level: "breaking",
    kind: "kind",
    coordinate,
    message: `The type "${coordinate}" changed from ${old} to ${now}.`,
  };
};

/** A union's member or a type's interface. Where a type comes or goes, that is reported and its links are not. */
function link(kind: "added" | "removed", key: string, words: string): Judge {
  return (path, { before, after }, { meta }) => {
    const other = String(meta[key]);
    const hasBoth = ({ elements: parts }: SchemaVersion): boolean => parts.has(path) && parts.has(other);
    // A new member of a union is news to the clients that switch on it, even if the type is new.
    const isNewMember = kind === "added" && isUnionType(before.schema.getType(path));
    if (!isNewMember && !(hasBoth(before) && hasBoth(after))) return undefined;
    const level = kind === "removed" ? "breaking" : "dangerous";
    return { level, kind, coordinate: `${path}.${other}`, message: `"${path}" ${words} "${other}".` };
  };
}

function directiveArgument(key: string, judge: Judge): Judge {
  return (_, sides, found) => judge(`@${found.meta.directiveName}.${found.meta[key]}`, sides, found);
}

function root(operation: OperationTypeNode): Judge {
  return (_, { before, after }) => {
    const [old, now] = [before, after].map(({ schema }) => schema.getRootType(operation)?.name);
    const isTypeNews = old === undefined ? !before.elements.has(now ?? "") : !after.elements.has(old);
    if (isTypeNews) return undefined;
    const message = `The ${operation} root changed from ${old ?? "none"} to ${now ?? "none"}.`;
    return { level: old === undefined ? "safe" : "breaking", kind: "root", coordinate: old ?? now ?? "", message };
  };
}

function location(key: string, isRemoved: boolean): Judge {
  return (coordinate, { before }, { meta }) => {
    if (!before.elements.has(coordinate)) return undefined;
    const message = `The directive "${coordinate}" can ${isRemoved ? "no longer" : "now"} stand on ${meta[key]}.`;
    const level = isRemoved && isExecutableLocation(meta[key]) ? "breaking" : "safe";
    return { level, kind: "locations", coordinate, message };
  };
}

/** Inspector's other findings are left to `compareProperties`, which also works without syntax nodes. */
const JUDGES: Readonly<Record<string, Judge>> = {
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
  UNION_MEMBER_ADDED: link("added", "addedUnionMemberTypeName", "now includes"),
  UNION_MEMBER_REMOVED: link("removed", "removedUnionMemberTypeName", "no longer includes"),
  OBJECT_TYPE_INTERFACE_ADDED: link("added", "addedInterfaceName", "now implements"),
  OBJECT_TYPE_INTERFACE_REMOVED: link("removed", "removedInterfaceName", "no longer implements"),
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
  const sides = { before, after, inOperations: reachedTypes(before.schema) };
  const all = await diff(before.schema, after.schema);
  return all.flatMap((found) => JUDGES[found.type]?.(found.path ?? "", sides, found) ?? []);
}
