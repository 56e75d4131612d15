import type { Module } from "../../../project/modules.js";
import { type Place, placeOf } from "../files/places.js";
import type { ProjectFile } from "../model/project-file.js";
import type { ResolverKey } from "../resolvers/resolver-key.js";
import { ResolverSearch } from "../resolvers/resolver-search.js";
import { isSame, type Referent } from "../syntax/name.js";

/** The modules that may have a resolver for these types, fields or values. */
export function resolvingModulesOf(file: ProjectFile, referents: readonly Referent[]): Module[] {
  const { schema, composition } = file.snapshot;
  const search = ResolverSearch.of(file);
  const modules = referents.flatMap((referent) => {
    if (referent.kind === "field") return schema.elementOf(referent)?.module ?? [];
    const name = referent.owner || referent.name;
    return composition.modules.filter((module) =>
      search.sliceOf(module)?.resolverEntries.some(({ type }) => type.name === name),
    );
  });
  return [...new Set(modules)];
}

/** The keys in resolver maps for these, where gqlx expects them or else anywhere in the project. */
export async function resolverKeysOf(file: ProjectFile, referents: readonly Referent[]): Promise<ResolverKey[]> {
  const search = ResolverSearch.of(file);
  const modules = resolvingModulesOf(file, referents);
  const isWanted = (key: ResolverKey): boolean => !key.isInType && referents.some((other) => isSame(key, other));
  const expected = (await search.inModules(modules)).filter(isWanted);
  if (expected.length > 0) return expected;
  const words = referents.map(({ name }) => name);
  return (await search.everywhere(modules, words)).filter(isWanted);
}

/** An interface's field leads to the resolvers of all its implementers, and an inherited field to the interface's. */
export async function implementationsOf(file: ProjectFile, name: Referent): Promise<Place[]> {
  const { schema } = file.snapshot;
  if (!file.schema.composition || !["type", "field", "value"].includes(name.kind) || !schema.elementOf(name)) return [];
  const implementers = name.kind === "field" ? schema.implementersOf(name.owner) : [];
  const own = await resolverKeysOf(file, [name, ...implementers.map((type) => ({ ...name, owner: type.name }))]);
  const inherited = own.length === 0 && name.kind === "field" && schema.field(name.owner, name.name)?.inheritedFrom;
  const keys = inherited ? await resolverKeysOf(file, [{ ...name, owner: inherited.type.name }]) : own;
  return keys.map(({ span }) => placeOf(span));
}
