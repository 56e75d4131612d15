import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { KEYWORDS, KIND_NOUNS } from "../../model/elements.js";
import { printDirectiveUse, writtenNameOf } from "../../model/print.js";
import type {
  Declaration,
  DirectiveUse,
  MergedTypes,
  Operation,
  SchemaType,
  TypeKind,
  TypeMention,
  TypeParts,
} from "../../model/schema.js";
import type { Config } from "../../project/config/config.js";
import { append, indexByName, pushAll } from "../../util/collections.js";
import { keepFirstDescription, mergeMembers } from "./members.js";

type MemberList = "fields" | "inputFields" | "values" | "interfaces" | "members";

const MEMBER_LISTS: Readonly<Record<TypeKind, readonly MemberList[]>> = {
  object: ["fields", "interfaces"],
  interface: ["fields", "interfaces"],
  union: ["members"],
  enum: ["values"],
  input: ["inputFields"],
  scalar: [],
};

function isSameScalar(a: Declaration, b: Declaration): boolean {
  const usesOf = ({ directives, markers }: Declaration): string =>
    [...directives, ...markers].map(printDirectiveUse).sort().join();
  const descriptionsAgree =
    a.description === undefined || b.description === undefined || a.description === b.description;
  return a.kind === "scalar" && usesOf(a) === usesOf(b) && descriptionsAgree;
}

function reportWrongKind(base: Declaration, part: Declaration, diagnostics: Diagnostics): void {
  const name = quoted(writtenNameOf(part));
  diagnostics.error(part.isExtension ? "wrong-kind" : "duplicate-type", {
    message: part.isExtension
      ? `${name} is ${KIND_NOUNS[base.kind]}, but is extended as ${KIND_NOUNS[part.kind]}.`
      : `${name} is defined twice, as ${KIND_NOUNS[base.kind]} and as ${KIND_NOUNS[part.kind]}.`,
    at: part.span,
    related: [["It is first defined here.", base.span]],
    hint: part.isExtension
      ? `Write \`extend ${KEYWORDS[base.kind]} ${writtenNameOf(part)}\`.`
      : "Rename one of the two.",
  });
}

function reportSecondDefinition(base: Declaration, part: Declaration, diagnostics: Diagnostics): void {
  const extend = `\`extend ${KEYWORDS[base.kind]} ${base.name}\``;
  diagnostics.error("duplicate-type", {
    message: `${quoted(base.name)} is defined twice${base.kind === "scalar" ? ", in different ways" : ""}.`,
    at: part.span,
    related: [["It is first defined here.", base.span]],
    hint: `Write ${extend} to add to it, or rename it. With "duplicates": "merge" in the config, a repeated definition counts as an extension.`,
  });
}

/**
 * A definition that was reported as a duplicate adds only the members that no other declaration has. This avoids
 * follow-up errors about both duplicate and missing members.
 */
function membersOf(parts: TypeParts, list: MemberList): { readonly name: string }[] {
  const listed = (part: Declaration): readonly { readonly name: string }[] => part[list];
  const members = parts.filter((part) => !part.isDuplicate).flatMap(listed);
  const fromDuplicates = parts.filter((part) => part.isDuplicate).flatMap(listed);
  if (fromDuplicates.length === 0) return members;
  const known = indexByName(members);
  return [...members, ...indexByName(fromDuplicates.filter(({ name }) => !known.has(name))).values()];
}

/** Adds the description, the directives and the markers of the later parts to those of the first. */
function mergeAnnotations(
  type: SchemaType,
  parts: TypeParts,
  mergesDuplicates: boolean,
  diagnostics: Diagnostics,
): void {
  const [base] = parts;
  const directives: DirectiveUse[] = [...base.directives];
  const markers: DirectiveUse[] = [...base.markers];
  const printed = new Set([...directives, ...markers].map(printDirectiveUse));
  for (const part of parts.slice(1)) {
    const isRedefinition = !part.isExtension && (mergesDuplicates || !type.root);
    if (isRedefinition && !mergesDuplicates && !isSameScalar(base, part)) {
      reportSecondDefinition(base, part, diagnostics);
      part.isDuplicate = true;
    }
    if (part.isDuplicate) continue;
    keepFirstDescription(base.name, type, part, diagnostics);
    if (isRedefinition && part.kind === "scalar" && part.module !== base.module) type.coOwners.push(part.module);
    // A use that a repeated definition only restates is kept once.
    const added = (uses: readonly DirectiveUse[]): readonly DirectiveUse[] =>
      isRedefinition ? uses.filter((use) => !printed.has(printDirectiveUse(use))) : uses;
    pushAll(directives, added(part.directives));
    pushAll(markers, added(part.markers));
    for (const use of [...part.directives, ...part.markers]) printed.add(printDirectiveUse(use));
  }
  type.directives = directives;
  type.markers = markers;
}

function mergeParts(
  parts: TypeParts,
  root: Operation | undefined,
  config: Config,
  diagnostics: Diagnostics,
): SchemaType {
  const base = parts[0];
  const mergesDuplicates = config.duplicates === "merge";
  const type: SchemaType = { ...base, root, coOwners: base.coOwners.slice() };
  if (base.coreName) type.writtenNames = parts.map((part) => ({ name: writtenNameOf(part), span: part.span }));
  if (parts.length > 1) mergeAnnotations(type, parts, mergesDuplicates, diagnostics);
  for (const list of MEMBER_LISTS[base.kind]) {
    const members = parts.length === 1 ? base[list] : membersOf(parts, list);
    type[list] = mergeMembers(type, members as never[], mergesDuplicates, diagnostics);
  }
  return type;
}

/**
 * Orders a type's declarations with the owner's first, and reports and drops those of another kind. A root type has no
 * owner, so its declarations keep their order.
 */
function partsOf(
  base: Declaration,
  group: readonly Declaration[],
  isRoot: boolean,
  diagnostics: Diagnostics,
): TypeParts {
  for (const part of group) if (part.kind !== base.kind && !part.isDuplicate) reportWrongKind(base, part, diagnostics);
  const ofKind = group.filter((part) => part.kind === base.kind);
  if (isRoot) return ofKind as unknown as TypeParts;
  const rest = ofKind.filter((part) => part !== base);
  const isInOwner = (part: Declaration): boolean => part.module === base.module;
  return [base, ...rest.filter(isInOwner), ...rest.filter((part) => !isInOwner(part))];
}

/** Decides which module owns each type, and merges its declarations, which must be sorted by module name. */
export function mergeTypes(
  declarations: readonly Declaration[],
  roots: ReadonlyMap<Operation, TypeMention>,
  config: Config,
  diagnostics: Diagnostics,
): MergedTypes {
  const groups = new Map<string, Declaration[]>();
  for (const declaration of declarations) append(groups, declaration.name, declaration);
  const operations = new Map([...roots].reverse().map(([operation, { name }]) => [name, operation]));
  const merged = {
    types: new Map<string, SchemaType>(),
    parts: new Map<SchemaType, TypeParts>(),
    orphanExtensions: [] as Declaration[],
  };

  for (const name of [...groups.keys()].sort()) {
    const group = groups.get(name) as Declaration[];
    const root = operations.get(name);
    const base = group.find((part) => !part.isExtension) ?? (root && group[0]);
    if (!base) {
      pushAll(merged.orphanExtensions, group);
      continue;
    }
    const parts: TypeParts = group.length === 1 ? [base] : partsOf(base, group, root !== undefined, diagnostics);
    const type = mergeParts(parts, root, config, diagnostics);
    merged.types.set(name, type);
    merged.parts.set(type, parts);
  }
  return merged;
}
