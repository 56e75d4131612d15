// Decides where `"strict": true` narrows the type of a value.

import { markerOn } from "../../model/elements.js";
import { canImport } from "../../model/module-imports.js";
import type { Field, SchemaType } from "../../model/schema.js";
import type { ModuleInputs } from "./context.js";
import { ERROR_PROPERTIES, NO_CALL, NO_CHAR_AT, NO_STACK } from "./helper-definitions.js";

/** Whether a scalar's or an enum's TypeScript type could include null, as far as gqlx can tell without a type checker. */
export function mayIncludeNull({ scalars }: ModuleInputs, type: SchemaType | undefined): boolean {
  if (type?.kind === "enum") return type.model !== undefined;
  if (type?.kind !== "scalar") return false;
  const output = scalars.get(type.name)?.output;
  return output?.kind !== "global" || /\b(unknown|any|null|undefined)\s*(\||$)/.test(output.text);
}

/**
 * Whether someone might return an `Error` for an object type with these data fields. A subclass of `Error` can have any
 * properties, but a type that is meant for one has a `message`. A type with a `stack` of its own cannot be told apart.
 */
function resemblesAnError(properties: readonly string[]): boolean {
  if (properties.includes("stack")) return false;
  return properties.includes("message") || properties.every((property) => ERROR_PROPERTIES.includes(property));
}

/** The optional properties that keep an `Error`, a function or a string from passing as a value with these data fields. */
export function guardPropertiesOf(dataFields: readonly Field[]): string[] {
  const properties = dataFields.map(({ property }) => property);
  const resemblesAFunction = properties.every((property) => property === "name" || property === "length");
  const resemblesAString = properties.every((property) => property === "length");
  return [
    ...(resemblesAFunction ? [NO_CALL] : []),
    ...(resemblesAString ? [NO_CHAR_AT] : []),
    ...(resemblesAnError(properties) ? [NO_STACK] : []),
  ];
}

/**
 * An interface's resolvers get the values of its `@inherit` implementers as their parent. Where the interface's module
 * can import an implementer, the type of that parent includes it. This returns the other interfaces that have a model:
 * the implementer's value must then be one of that model too.
 */
export function unseenModelParentsOf(composition: ModuleInputs, type: SchemaType): SchemaType[] {
  if (!markerOn(type, "inherit")) return [];
  return type.interfaces
    .flatMap(({ name }) => composition.types.get(name) ?? [])
    .filter(({ model, hidden, module }) => model && !hidden && !canImport(composition, module, type));
}
