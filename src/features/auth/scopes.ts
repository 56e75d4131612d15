import type { Composition } from "../../model/composition.js";
import { stringsArgument } from "../../model/elements.js";
import type { Declaration, Element, Field, MergedTypes, SchemaType } from "../../model/schema.js";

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

/**
 * Computes the scopes of each field. A caller must satisfy every guard: on the field, on its `extend` block, on its
 * type, and on the interfaces that the type implements.
 */
export function readScopes({ types, parts }: MergedTypes): Scopes {
  const guardsByType = new Map<SchemaType, { typeGuard: Guard; byField: Map<string, Guard> }>();
  for (const [type, declarations] of parts) {
    const typeGuards: Guard[] = [];
    const byField = new Map(type.fields.map((field) => [field.name, guardOn(field)]));
    for (const block of declarations) {
      const guard = guardOn(block);
      if (!block.isExtension || block.fields.length === 0) typeGuards.push(guard);
      else if (guard)
        for (const { name } of fieldsAddedBy(block, type)) byField.set(name, combineGuards([byField.get(name), guard]));
    }
    guardsByType.set(type, { typeGuard: combineGuards(typeGuards), byField });
  }

  const scopes = new Map<Field, readonly string[]>();
  for (const type of types.values()) {
    const sources = [type, ...type.interfaces.flatMap(({ name }) => types.get(name) ?? [])].flatMap(
      (source) => guardsByType.get(source) ?? [],
    );
    for (const field of type.fields) {
      const guard = combineGuards(sources.flatMap(({ typeGuard, byField }) => [typeGuard, byField.get(field.name)]));
      if (guard && !field.hidden && !type.hidden) scopes.set(field, guard);
    }
  }
  return scopes;
}
