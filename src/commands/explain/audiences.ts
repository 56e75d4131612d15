import type { Composition } from "../../model/composition.js";
import type { Explanation } from "../../model/explanation.js";
import type { SchemaType } from "../../model/schema.js";

/** The audiences for whose schemas `has` holds. */
export function audienceFacts(
  { audienceSchemas }: Composition,
  has: (audienceSchema: Composition) => boolean,
): Explanation["facts"] {
  if (audienceSchemas.size === 0) return {};
  return {
    audiences:
      [...audienceSchemas].flatMap(([name, audienceSchema]) => (has(audienceSchema) ? name : [])).join(", ") || "none",
  };
}

/** Whether a view has the type, or the member or argument at this path in it. */
export function holding(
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
