import { quoted } from "../../../diagnostics/wording.js";
import { typeResolverNeedOf } from "../../../model/module-slices.js";
import type { ProjectFile } from "../model/project-file.js";
import { resolverKeysOf } from "../requests/implementation.js";
import { ResolverSearch } from "../resolvers/resolver-search.js";
import { coordinateOf, isSame, type Name } from "../syntax/name.js";

/** Plain data, because the editor sends it back when the user picks the action. */
export interface StubOffer {
  readonly title: string;
  readonly module: string;
  /** Absent for all the resolvers that the module lacks. */
  readonly resolver?: { readonly type: string; readonly field?: string | undefined } | undefined;
}

/** What to offer at a field or a scalar whose resolver is missing. */
export async function stubOffersAt(file: ProjectFile, name: Name): Promise<StubOffer[]> {
  const { schema, composition } = file.snapshot;
  if (!file.module || name.role !== "definition") return [];
  const field = name.kind === "field" ? schema.field(name.owner, name.name) : undefined;
  const type = schema.type(field ? name.owner : name.name);
  const scalarNeed = name.kind === "type" && type?.kind === "scalar" ? typeResolverNeedOf(composition, type) : "none";
  const need = field?.resolver ?? scalarNeed;
  if (!type || (need !== "required" && need !== "unless-model")) return [];
  const { module } = field ?? type;
  const { modulesWithoutTypes, config } = composition.project;
  // Among the modules that use Codegen's types, only the server preset's have files that gqlx can create.
  const usesPreset = Object.values(config.codegen?.generates ?? {}).some(({ preset }) => preset === "server");
  if (modulesWithoutTypes.has(module) && !(usesPreset && type.root)) return [];
  // Editors ask whenever the cursor moves, so the whole project is searched only for a module without a resolver map.
  const expected = await ResolverSearch.of(file).inModules([module]);
  const keys = expected.length > 0 ? expected : await resolverKeysOf(file, [name]);
  if (keys.some((key) => isSame(key, name))) return [];
  const resolver = { type: type.name, field: field?.name };
  return [
    { title: `Add a resolver for ${coordinateOf(name)}`, module: module.name, resolver },
    ...(need === "required"
      ? [{ title: `Add all missing resolvers of the module ${quoted(module.name)}`, module: module.name }]
      : []),
  ];
}
