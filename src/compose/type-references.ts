import type { TypeReference } from "../project/type-reference.js";
import type { Composition } from "./model.js";

/** Every TypeScript type that the generated files import on the user's word. */
export function typeReferencesIn({ modules, types, scalars }: Composition): Set<TypeReference> {
  const all = [
    ...modules.map(({ context }) => context),
    ...[...types.values()].map(({ model }) => model),
    ...[...scalars.values()].flatMap(({ input, output }) => [input, output]),
  ];
  return new Set(all.filter((type) => type !== undefined && type.kind !== "global"));
}
