import { append } from "../collections.js";
import { errorsIn, idOf } from "./errors/model.js";
import type { Composition } from "./model.js";

/** For each type's name, what has that type: `Type.field`, `Type.field.argument`, `@directive.argument` or an error. */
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
    for (const error of errors) if (error.details) append(usages, error.details.name, idOf(error));
  return usages;
}

/** For each `Catalog.VALUE`, the fields whose `@throws` covers it. */
export function throwersByError({ types, throws }: Composition): Map<string, string[]> {
  const throwers = new Map<string, string[]>();
  for (const type of types.values()) {
    for (const field of type.fields) {
      const listed = throws.get(field);
      for (const error of listed ? errorsIn(listed) : []) append(throwers, idOf(error), `${type.name}.${field.name}`);
    }
  }
  return throwers;
}
