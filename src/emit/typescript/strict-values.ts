// Decides where `"strict": true` narrows the type of a value.

import type { Field, SchemaType } from "../../model/schema.js";
import type { ModuleInputs } from "./context.js";
import { ERROR_PROPERTIES } from "./helper-definitions.js";

/** The type may have a value that is null: it is untyped, or its TypeScript type is not a plain non-null one. */
export function mayBeNullScalar({ scalars }: ModuleInputs, type: SchemaType | undefined): boolean {
  if (type?.kind !== "scalar") return false;
  const output = scalars.get(type.name)?.output;
  return output?.kind !== "global" || /\b(unknown|any|null|undefined)\s*(\||$)/.test(output.text);
}

/**
 * Whether someone might return an `Error` for an object type with these data fields. A subclass of `Error` can have any
 * properties, but a type that is meant for one has a `message`. A type with a `stack` of its own cannot be told apart.
 */
export function resemblesAnError(dataFields: readonly Field[]): boolean {
  const properties = dataFields.map(({ property }) => property);
  if (properties.includes("stack")) return false;
  return properties.includes("message") || properties.every((property) => ERROR_PROPERTIES.includes(property));
}

/**
 * The interfaces with a model whose resolvers this type inherits. Those resolvers get the type's value as their parent,
 * so the value must be one of the model's too.
 */
export function modelsInheritedBy(type: SchemaType): SchemaType[] {
  const interfaces = type.fields.flatMap(({ inheritedFrom, hidden }) => (!hidden && inheritedFrom?.type) || []);
  return [...new Set(interfaces)].filter(
    ({ model, hidden }) => model && !hidden && !(model.from === type.model?.from && model.name === type.model.name),
  );
}
