import type { Composition } from "../../model/composition.js";
import { stringsArgument } from "../../model/elements.js";
import type { Declaration, Element, Field, MergedTypes, SchemaType } from "../../model/schema.js";

/** The scopes that a caller needs for each guarded field of an object type or an interface. An empty list asks only for a caller. */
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

type Guard = readonly string[] | undefined;

function guardOn({ markers }: Element): Guard {
  const uses = markers.filter(({ name }) => name === "auth");
  return uses.length === 0
    ? undefined
    : uses.flatMap((use) => stringsArgument(use, "scopes").map(({ value }) => value));
}

function allOf(guards: readonly Guard[]): Guard {
  return guards.some(Boolean) ? [...new Set(guards.flatMap((guard) => guard ?? []))].sort() : undefined;
}

/** With `@inherit`, a block's `implements` adds fields too. */
function fieldsAddedBy(block: Declaration, type: SchemaType): Field[] {
  const parents = new Set<string | undefined>(block.interfaces.map(({ name }) => name));
  return [...block.fields, ...type.fields.filter(({ inheritedFrom }) => parents.has(inheritedFrom?.type.name))];
}

/** Guards only add up: the field's own, its block's, its type's, and those of the interfaces that the type implements. */
export function readScopes({ types, parts }: MergedTypes): Scopes {
  const own = new Map<SchemaType, { whole: Guard; byField: Map<string, Guard> }>();
  for (const [type, declarations] of parts) {
    const wholes: Guard[] = [];
    const byField = new Map(type.fields.map((field) => [field.name, guardOn(field)]));
    for (const block of declarations) {
      const guard = guardOn(block);
      if (!block.isExtension || block.fields.length === 0) wholes.push(guard);
      else if (guard)
        for (const { name } of fieldsAddedBy(block, type)) byField.set(name, allOf([byField.get(name), guard]));
    }
    own.set(type, { whole: allOf(wholes), byField });
  }

  const scopes = new Map<Field, readonly string[]>();
  for (const type of types.values()) {
    const sources = [type, ...type.interfaces.flatMap(({ name }) => types.get(name) ?? [])].flatMap(
      (source) => own.get(source) ?? [],
    );
    for (const field of type.fields) {
      const guard = allOf(sources.flatMap(({ whole, byField }) => [whole, byField.get(field.name)]));
      if (guard && !field.hidden && !type.hidden) scopes.set(field, guard);
    }
  }
  return scopes;
}
