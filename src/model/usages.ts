import { referencesIn, type TypeReference } from "../project/type-reference.js";
import { append } from "../util/collections.js";
import type { Composition } from "./composition.js";
import { errorIdOf, errorsIn } from "./errors.js";

/** For each type name, its users: `Type.field`, `Type.field.argument`, `@directive.argument`, a union or an error. */
export function usagesByType({ types, directives, catalogs }: Composition): Map<string, string[]> {
  const usages = new Map<string, string[]>();
  for (const type of types.values()) {
    for (const field of [...type.fields, ...type.inputFields])
      append(usages, field.type.name, `${type.name}.${field.name}`);
    for (const { name, args } of type.fields)
      for (const arg of args) append(usages, arg.type.name, `${type.name}.${name}.${arg.name}`);
    if (type.kind === "union") for (const { name } of type.members) append(usages, name, type.name);
  }
  for (const { name, args } of directives.values())
    for (const arg of args) append(usages, arg.type.name, `@${name}.${arg.name}`);
  for (const { errors } of catalogs.values())
    for (const error of errors) if (error.details) append(usages, error.details.name, errorIdOf(error));
  return usages;
}

/** For each `Catalog.VALUE`, the fields whose `@throws` covers it. */
export function throwersByError({ types, throws }: Composition): Map<string, string[]> {
  const throwers = new Map<string, string[]>();
  for (const type of types.values()) {
    for (const field of type.fields) {
      const listed = throws.get(field);
      for (const error of listed ? errorsIn(listed) : [])
        append(throwers, errorIdOf(error), `${type.name}.${field.name}`);
    }
  }
  return throwers;
}

/** Every TypeScript type that the generated files import because the SDL, the config or a mappers file names it. */
export function typeReferencesIn({ modules, types, scalars }: Composition): Set<TypeReference> {
  const all = [
    ...modules.map(({ context }) => context),
    ...[...types.values()].map(({ model }) => model),
    ...[...scalars.values()].flatMap(({ input, output }) => [input, output]),
  ];
  return new Set(all.flatMap((type) => (type ? referencesIn(type) : [])));
}
