import type { Composition } from "../../model/composition.js";
import { stringsArgument } from "../../model/elements.js";
import type { Declaration, Element, Field, MergedTypes, SchemaType } from "../../model/schema.js";
import { hasDatabaseHeader } from "../../project/files/database-header.js";

/**
 * The scopes that a caller needs for each guarded field of an object type or an interface. An empty list only requires
 * the caller to be signed in.
 */
export type Scopes = ReadonlyMap<Field, readonly string[]>;

declare module "../../model/composition.js" {
  interface FeatureData {
    readonly scopes: Scopes;
  }
}

const NO_SCOPES: Scopes = new Map();

export function scopesOf({ featureData }: Composition): Scopes {
  return featureData.scopes ?? NO_SCOPES;
}

/** The scopes that `@auth` requires, or undefined if there is no `@auth`. */
export type Guard = readonly string[] | undefined;

function guardOn({ markers }: Element): Guard {
  const uses = markers.filter(({ name }) => name === "auth");
  return uses.length === 0
    ? undefined
    : uses.flatMap((use) => stringsArgument(use, "scopes").map(({ value }) => value));
}

function combineGuards(guards: readonly Guard[]): Guard {
  return guards.some(Boolean) ? [...new Set(guards.flatMap((guard) => guard ?? []))].sort() : undefined;
}

/** The fields that an `extend` block adds. With `@inherit`, these include the fields of the interfaces that it adds. */
function fieldsAddedBy(block: Declaration, type: SchemaType): Field[] {
  const interfaceNames = new Set<string | undefined>(block.interfaces.map(({ name }) => name));
  return [...block.fields, ...type.fields.filter(({ inheritedFrom }) => interfaceNames.has(inheritedFrom?.type.name))];
}

/** The guards that apply to all of a type's fields: on its definition, and on `extend` blocks without fields. */
function guardOnType(declarations: readonly Declaration[] = []): Guard {
  return combineGuards(declarations.filter((block) => !block.isExtension || block.fields.length === 0).map(guardOn));
}

function withInterfaces(type: SchemaType, types: MergedTypes["types"]): SchemaType[] {
  return [type, ...type.interfaces.flatMap(({ name }) => types.get(name) ?? [])];
}

const isFromDatabase = ({ span }: Element): boolean => hasDatabaseHeader(span.source.body);

/** The scopes of each type that `gqlx postgres` wrote and that `@auth` guards as a whole, by the type's name. */
export type TableGuards = ReadonlyMap<string, readonly string[]>;

export function readTableGuards({ types, parts }: MergedTypes): TableGuards {
  const guards = new Map<string, readonly string[]>();
  for (const type of types.values()) {
    if (type.kind !== "object" || type.root) continue;
    const guard = combineGuards(withInterfaces(type, types).map((source) => guardOnType(parts.get(source))));
    if (guard && isFromDatabase(type)) guards.set(type.name, guard);
  }
  return guards;
}

/** The guards of the tables' connections, filters and orders, and of the input types that contain one of those. */
function guardsOfDerivedTypes(tables: TableGuards, types: MergedTypes["types"]): Map<string, Guard> {
  const guards = new Map<string, Guard>();
  for (const [name, guard] of tables)
    for (const suffix of ["Connection", "Filter", "OrderBy"]) guards.set(name + suffix, guard);
  for (let isGrowing = tables.size > 0; isGrowing; ) {
    isGrowing = false;
    for (const { name, inputFields } of types.values()) {
      const guard = combineGuards([name, ...inputFields.map(({ type }) => type.name)].map((part) => guards.get(part)));
      if (guard?.length === guards.get(name)?.length) continue;
      guards.set(name, guard);
      isGrowing = true;
    }
  }
  return guards;
}

/**
 * Computes the scopes of each field. A caller must satisfy every guard: on the field, on its `extend` block, on its
 * type, and on the interfaces that the type implements.
 *
 * Users cannot put `@auth` on the fields that `gqlx postgres` writes. So the guard on a table's type also applies to the
 * generated fields that return its rows, and to every field that pages, filters or sorts them.
 */
export function readScopes(merged: MergedTypes): Scopes {
  const { types, parts } = merged;
  const guardsByType = new Map<SchemaType, { typeGuard: Guard; byField: Map<string, Guard> }>();
  for (const [type, declarations] of parts) {
    const byField = new Map(type.fields.map((field) => [field.name, guardOn(field)]));
    for (const block of declarations) {
      const guard = block.isExtension && block.fields.length > 0 && guardOn(block);
      if (guard)
        for (const { name } of fieldsAddedBy(block, type)) byField.set(name, combineGuards([byField.get(name), guard]));
    }
    guardsByType.set(type, { typeGuard: guardOnType(declarations), byField });
  }

  const tables = readTableGuards(merged);
  const derived = guardsOfDerivedTypes(tables, types);
  function tableGuardsFor(field: Field): Guard[] {
    if (tables.size === 0) return [];
    const rows = tables.get(field.type.name);
    const returned = rows && isFromDatabase(field) ? rows : undefined;
    return [returned, ...[field, ...field.args].map(({ type }) => derived.get(type.name))];
  }

  const scopes = new Map<Field, readonly string[]>();
  for (const type of types.values()) {
    const sources = withInterfaces(type, types).flatMap((source) => guardsByType.get(source) ?? []);
    for (const field of type.fields) {
      const declared = sources.flatMap(({ typeGuard, byField }) => [typeGuard, byField.get(field.name)]);
      const guard = combineGuards([...declared, ...tableGuardsFor(field)]);
      if (guard && !field.hidden && !type.hidden) scopes.set(field, guard);
    }
  }
  return scopes;
}
