import { isAbstract } from "../../model/elements.js";
import { detailFieldsOf, isVisibleToAll } from "../../model/error-details.js";
import type { SchemaType } from "../../model/schema.js";
import type { DetailsShape } from "../../runtime/errors/details.js";
import type { EmitContext } from "../typescript/context.js";

/**
 * Describes which parts of an error's details a client receives: the public, unguarded data fields of these types and
 * of every type that they contain.
 */
export function detailShapes(
  { composition, guardedFields }: EmitContext,
  roots: readonly SchemaType[],
): Record<string, DetailsShape> {
  const { types, restrictions } = composition;
  const reached = new Set(roots);
  const reach = (name: string): string[] => {
    const type = types.get(name);
    if (!type || (type.kind !== "object" && !isAbstract(type))) return [];
    reached.add(type);
    return [name];
  };
  const shapes: [string, DetailsShape][] = [];
  for (const type of reached) {
    if (isAbstract(type)) {
      shapes.push([
        type.name,
        {
          members: type.members.flatMap((link) =>
            restrictions.has(link) || !isVisibleToAll(composition, link.name) ? [] : reach(link.name),
          ),
        },
      ]);
      continue;
    }
    const visibleFields = detailFieldsOf(composition, type, guardedFields);
    const fields = visibleFields.map(({ name, property, type: fieldType }) => [
      name,
      [property, ...reach(fieldType.name)],
    ]);
    shapes.push([type.name, { fields: Object.fromEntries(fields) }]);
  }
  return Object.fromEntries(shapes);
}
