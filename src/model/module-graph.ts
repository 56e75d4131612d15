import type { Module } from "../project/modules.js";
import { compareText, getOrCreate } from "../util/collections.js";
import { findStronglyConnectedComponents } from "../util/graphs.js";
import type { Composition } from "./composition.js";
import { providerOf } from "./module-imports.js";
import type { Field, SchemaType } from "./schema.js";

/** The types that one module uses or extends from another. */
export interface ModuleEdge {
  readonly from: string;
  readonly to: string;
  /** It is `extends` if the module extends at least one type, even if it also uses others. */
  readonly kind: "uses" | "extends";
  readonly extends: readonly string[];
  readonly uses: readonly string[];
  readonly inCycle: boolean;
}

export interface ModuleGraph {
  readonly modules: readonly string[];
  readonly edges: readonly ModuleEdge[];
  /** The strongly connected components: groups in which every module depends on every other, directly or not. */
  readonly cycles: readonly (readonly string[])[];
}

/** The modules that add anything to the type without owning it. A root type has no owner. */
export function extendersOf(type: SchemaType): Module[] {
  const { fields, inputFields, values, interfaces, directives, markers } = type;
  // An interface's members come from `implements` on other types, so they do not extend the interface.
  const members = type.kind === "union" ? type.members : [];
  const parts = [...fields, ...inputFields, ...values, ...interfaces, ...members, ...directives, ...markers];
  return [...new Set(parts.map(({ module }) => module))]
    .filter((module) => type.root || (module !== type.module && !type.coOwners.includes(module)))
    .sort((a, b) => compareText(a.name, b.name));
}

function typeNamesUsedBy({ throws }: Composition, field: Field): string[] {
  const { catalogs = [], errors = [] } = throws.get(field) ?? {};
  const listed = catalogs.filter((catalog) => !catalogs.some(({ includes }) => includes.includes(catalog)));
  return [
    ...[field, ...field.args].map(({ type }) => type.name),
    ...listed.map(({ name }) => name),
    ...errors.map(({ catalog }) => catalog),
  ];
}

function typeUsesIn(composition: Composition, type: SchemaType): { module: Module; name: string }[] {
  const catalog = composition.catalogs.get(type.name);
  return [
    ...type.fields.flatMap((field) =>
      typeNamesUsedBy(composition, field).map((name) => ({ module: field.module, name })),
    ),
    ...type.inputFields.map(({ module, type: { name } }) => ({ module, name })),
    ...type.interfaces,
    ...(type.kind === "union" ? type.members : []),
    ...(catalog?.includes.map(({ name }) => ({ module: type.module, name })) ?? []),
    ...(catalog?.errors.flatMap(({ value, details }) =>
      value && details ? { module: value.module, name: details.name } : [],
    ) ?? []),
  ];
}

/** Root types belong to no module, so adding to one makes no edge. */
export function moduleGraphOf(composition: Composition): ModuleGraph {
  const { project, types } = composition;
  const typeNamesByEdge = new Map<string, Map<string, Record<ModuleEdge["kind"], Set<string>>>>();
  function record(user: Module, kind: ModuleEdge["kind"], type: SchemaType | undefined): void {
    const owner = type && !type.root && providerOf(project, type, user);
    if (!owner || owner === user) return;
    const byOwner = getOrCreate(typeNamesByEdge, user.name, () => new Map());
    getOrCreate(byOwner, owner.name, () => ({ uses: new Set<string>(), extends: new Set<string>() }))[kind].add(
      type.name,
    );
  }
  for (const type of types.values()) {
    for (const module of extendersOf(type)) record(module, "extends", type);
    for (const { module, name } of typeUsesIn(composition, type)) record(module, "uses", types.get(name));
  }

  const modules = composition.modules.map(({ name }) => name);
  const cycles = findStronglyConnectedComponents(modules, (name) => typeNamesByEdge.get(name)?.keys() ?? []);
  const cycleOf = new Map(cycles.flatMap((cycle) => cycle.map((name) => [name, cycle])));
  const edges = modules.flatMap((from) =>
    [...(typeNamesByEdge.get(from) ?? [])]
      .sort(([a], [b]) => compareText(a, b))
      .map(
        ([to, names]): ModuleEdge => ({
          from,
          to,
          kind: names.extends.size > 0 ? "extends" : "uses",
          extends: [...names.extends].sort(),
          uses: [...names.uses].sort(),
          inCycle: cycleOf.has(from) && cycleOf.get(from) === cycleOf.get(to),
        }),
      ),
  );
  return { modules, edges, cycles };
}
