import type { TypeReference } from "../project/type-reference.js";
import type { Composition } from "./model.js";

/** Every TypeScript type that the generated files import on the user's word. */
export function typeReferencesIn({ project, modules, types }: Composition): Set<TypeReference> {
  const scalars = [...project.config.scalars]
    .filter(([name]) => types.has(name))
    .flatMap(([, { input, output }]) => [input, output]);
  const all = [...modules.map(({ context }) => context), ...[...types.values()].map(({ model }) => model), ...scalars];
  return new Set(all.filter((type) => type !== undefined && type.kind !== "global"));
}
