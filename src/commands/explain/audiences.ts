import type { Composition } from "../../model/composition.js";
import type { Explanation } from "../../model/explanation.js";
import type { SchemaType } from "../../model/schema.js";

/** Lists the audiences for whose schema `has` returns true. */
export function explainAudiences(
  { audienceSchemas }: Composition,
  has: (audienceSchema: Composition) => boolean,
): Explanation["details"] {
  if (audienceSchemas.size === 0) return {};
  return {
    audiences:
      [...audienceSchemas].flatMap(([name, audienceSchema]) => (has(audienceSchema) ? name : [])).join(", ") || "none",
  };
}

/** Returns a test of whether an audience's schema has the type, or the given member or argument of the type. */
export function hasElement(
  type: SchemaType,
  member?: string,
  argument?: string,
): (audienceSchema: Composition) => boolean {
  return ({ types }) => {
    const own = types.get(type.name);
    if (!own || member === undefined) return own !== undefined;
    const members =
      argument === undefined
        ? [...own.fields, ...own.inputFields, ...own.values]
        : own.fields.find(({ name }) => name === member)?.args;
    return members?.some(({ name }) => name === (argument ?? member)) ?? false;
  };
}
