import type { Module } from "../project/modules.js";
import { needsNoConversion } from "../project/type-reference.js";
import { append, getOrCreate } from "../util/collections.js";
import type { Composition } from "./composition.js";
import { BUILT_IN_SCALARS } from "./elements.js";
import type { Field, ResolverNeed, SchemaType } from "./schema.js";

/** What one module supplies for one type in its resolver map. */
export interface ResolverEntry {
  readonly type: SchemaType;
  readonly fields: Field[];
  /** For the type as a whole: a scalar's implementation, an enum's internal values, or `__resolveType`. */
  typeResolver: ResolverNeed;
  /** For `__resolveReference`. */
  referenceResolver: ResolverNeed;
}

/** A module's part of the schema. Both lists are sorted by type name. */
export interface ModuleSlice {
  readonly ownedTypes: readonly SchemaType[];
  readonly resolverEntries: readonly ResolverEntry[];
}

export function typeResolverNeedOf({ scalars }: Composition, type: SchemaType): ResolverNeed {
  if (type.hidden) return "none";
  if (type.kind === "enum") return type.model ? "required" : "none";
  if (type.kind !== "scalar") return type.resolveType;
  const types = scalars.get(type.name);
  return !types || types.implementation || (needsNoConversion(types.input) && needsNoConversion(types.output))
    ? "optional"
    : "required";
}

export function strongestNeed(needs: readonly ResolverNeed[]): ResolverNeed {
  if (needs.includes("required")) return "required";
  if (needs.includes("unless-model")) return "unless-model";
  return needs.includes("optional") ? "optional" : "none";
}

export function resolverNeedOf({ fields, typeResolver, referenceResolver }: ResolverEntry): ResolverNeed {
  return strongestNeed(fields.map((field) => field.resolver).concat(typeResolver, referenceResolver));
}

/** Splits the schema by module, in one pass. */
export function moduleSlicesOf(composition: Composition): Map<Module, ModuleSlice> {
  const ownedTypes = new Map<Module, SchemaType[]>();
  const resolverEntries = new Map<Module, Map<SchemaType, ResolverEntry>>();
  const entryFor = (module: Module, type: SchemaType): ResolverEntry => {
    const own = getOrCreate(resolverEntries, module, () => new Map());
    return getOrCreate(own, type, () => ({ type, fields: [], typeResolver: "none", referenceResolver: "none" }));
  };
  for (const type of composition.types.values()) {
    if (BUILT_IN_SCALARS.has(type.name)) continue;
    if (!type.root && !composition.catalogs.has(type.name)) {
      if (type.coOwners.length === 0) append(ownedTypes, type.module, type);
      else for (const owner of new Set([type.module, ...type.coOwners])) append(ownedTypes, owner, type);
    }
    const typeResolver = typeResolverNeedOf(composition, type);
    if (typeResolver !== "none") {
      for (const owner of type.coOwners)
        entryFor(owner, type).typeResolver = type.implementedBy?.includes(owner) ? "required" : "optional";
      entryFor(type.module, type).typeResolver = typeResolver;
    }
    const { resolveReference = "none" } = type.entity ?? {};
    if (resolveReference !== "none") entryFor(type.module, type).referenceResolver = resolveReference;
    let last: { readonly module: Module; readonly resolverEntry: ResolverEntry } | undefined;
    type.fields.forEach((field) => {
      if (field.resolver === "none") return;
      if (last?.module !== field.module) last = { module: field.module, resolverEntry: entryFor(field.module, type) };
      last.resolverEntry.fields.push(field);
    });
  }
  return new Map(
    composition.modules.map((module) => [
      module,
      { ownedTypes: ownedTypes.get(module) ?? [], resolverEntries: [...(resolverEntries.get(module)?.values() ?? [])] },
    ]),
  );
}
