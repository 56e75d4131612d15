// Works out everything that gets a new name together with the name at the cursor.
import { isAbsolute } from "node:path";
import { DEFAULT_ROOT_NAMES } from "../../../compose/merge/roots.js";
import { quoted } from "../../../diagnostics/wording.js";
import { orderPrefixOf } from "../../../features/paging/derive-types.js";
import { BUILT_IN_SCALARS } from "../../../model/elements.js";
import type { Element, Field, SchemaType } from "../../../model/schema.js";
import { Refused } from "../files/changes.js";
import { inFile } from "../files/places.js";
import type { ProjectFile } from "../model/project-file.js";
import type { SchemaLookup } from "../model/schema-lookup.js";
import { fragmentNamed } from "../requests/definition.js";
import { matcherOf, relativesOf } from "../requests/references.js";
import { coordinateOf, type Name, type Referent, writtenTextOf } from "../syntax/name.js";

const DERIVED_SUFFIXES = ["Connection", "Edge", "Filter", "OrderBy", "Comparison"];

/** One spelling of a referent, and its replacement. A core has two spellings. */
export interface NewName extends Referent {
  readonly from: string;
  readonly to: string;
}

/** Whether a marker such as `@paginate` made the element, so that no SDL file has its name. */
function isDerived(element: Element): boolean {
  return writtenTextOf({ span: inFile(element.span) }) !== writtenTextOf(element);
}

export function checkRenamable(file: ProjectFile, name: Name): void {
  const { schema } = file;
  const subject = quoted(coordinateOf(name));
  const refuse = (reason: string): never => {
    throw new Refused(`${subject} cannot be renamed, because ${reason}`);
  };
  if (!["type", "field", "value", "argument", "fragment"].includes(name.kind))
    refuse("gqlx renames only types, fields, enum values, arguments and fragments.");
  if (name.kind === "fragment") {
    if (!fragmentNamed(file, name.name)) refuse("no file defines it.");
    return;
  }
  if (!schema.composition) refuse("it belongs to another server's schema.");
  const element = schema.elementOf(name);
  const isBuiltIn = BUILT_IN_SCALARS.has(name.name) || name.name.startsWith("__") || name.owner === "StandardError";
  if ((element && !isAbsolute(element.span.source.path)) || (isBuiltIn && !element)) refuse("it is built in.");
  if (!element) refuse("the schema does not have it.");
  else if (isDerived(element)) refuse("gqlx derives it from a paginated type. Rename that type or its field instead.");
  const { root, isBaseElsewhere, isExternal } = element as Partial<SchemaType & Field>;
  if (isBaseElsewhere || isExternal) refuse("another subgraph defines it.");
  const isInSchemaBlock = schema.composition?.schemaBlock?.isExtension === false;
  if (root && !isInSchemaBlock && DEFAULT_ROOT_NAMES.get(root) === name.name)
    refuse("only its name makes it a root type. Name it in a `schema` block first.");
}

function forType(schema: SchemaLookup, name: Name, given: string): NewName[] {
  const { coreName } = schema.type(name.name) ?? {};
  const isOnCoreName = writtenTextOf(name) === coreName;
  const hasCoreSuffix = coreName === `${name.name}Core`;
  const type = { kind: "type", owner: "", name: name.name } as const;
  if (coreName && isOnCoreName && !hasCoreSuffix) return [{ ...type, from: coreName, to: given }];
  const to = isOnCoreName ? given.replace(/(?<=.)Core$/, "") : given;
  const derived = DERIVED_SUFFIXES.flatMap((suffix) => {
    const other = schema.type(name.name + suffix);
    return other && isDerived(other) ? { ...type, name: other.name, from: other.name, to: to + suffix } : [];
  });
  return [
    { ...type, from: name.name, to },
    ...(hasCoreSuffix ? [{ ...type, from: coreName, to: `${to}Core` }] : []),
    ...derived,
  ];
}

/** A field's filter and its `orderBy` values. */
function derivedFrom(schema: SchemaLookup, { kind, owner, name }: Referent, to: string): NewName[] {
  const { filter, order, orderPrefixes } = (kind === "field" && schema.pagingOf(owner)) || {};
  const prefix = orderPrefixes?.get(name);
  const values = (order && prefix ? ["_ASC", "_DESC"] : []).map((direction): NewName => {
    const from = prefix + direction;
    return { kind: "value", owner: order ?? "", name: from, from, to: orderPrefixOf(to) + direction };
  });
  const inFilter = filter && schema.pagingOf(owner)?.fields.some(({ field }) => field.name === name);
  return inFilter ? [{ kind, owner: filter, name, from: name, to }, ...values] : values;
}

/** An interface's field must keep the name that it has in every implementer, and so on through their interfaces. */
function forMember(schema: SchemaLookup, { kind, owner, name }: Referent, to: string): NewName[] {
  const family: Referent[] = [{ kind, owner, name }];
  for (const member of family) {
    const isKnown = matcherOf(family);
    family.push(...relativesOf(schema, member).filter((other) => !isKnown(other)));
  }
  return [
    ...family.map((member) => ({ ...member, from: name, to })),
    ...family.flatMap((it) => derivedFrom(schema, it, to)),
  ];
}

/** The name at the cursor comes first. */
export function newNamesFor(file: ProjectFile, name: Name, given: string): [NewName, ...NewName[]] {
  const { schema } = file;
  if (!/^(?!__)[A-Za-z_]\w*$/.test(given))
    throw new Refused(`${quoted(given)} is not a GraphQL name. Use letters, digits and _, and start with a letter.`);
  const all = name.kind === "type" ? forType(schema, name, given) : forMember(schema, name, given);
  for (const { kind, owner, from, to } of all) {
    const other = { kind, owner, name: to };
    const isBuiltIn = kind === "type" && BUILT_IN_SCALARS.has(to);
    const exists = kind === "fragment" ? fragmentNamed(file, to) : schema.elementOf(other) || isBuiltIn;
    if (exists && from !== to) throw new Refused(`${quoted(coordinateOf(other))} already exists. Choose another name.`);
  }
  return all as [NewName, ...NewName[]];
}
