import { isAbstract } from "../../model/elements.js";
import type { SchemaType } from "../../model/schema.js";
import type { DetailsShape } from "../../runtime/errors/details.js";
import type { EmitContext } from "../typescript/context.js";

/**
 * Describes which parts of an error's details a client receives: the public, unguarded data fields of these types and
 * of every type that they contain.
 */
export function detailShapes(
  { composition: { types, restrictions }, guardedFields }: EmitContext,
  roots: readonly SchemaType[],
): Record<string, DetailsShape> {
  const reached = new Set(roots);
  const reach = (name: string): string[] => {
    const type = types.get(name);
    if (!type || (type.kind !== "object" && !isAbstract(type))) return [];
    reached.add(type);
    return [name];
  };
  // An error is created before its recipient is known, so details may only use types that every audience sees.
  function isVisibleToAll(name: string): boolean {
    const type = types.get(name);
    return !type || (!type.hidden && ![type, ...type.values].some((element) => restrictions.has(element)));
  }
  const shapes: [string, DetailsShape][] = [];
  for (const type of reached) {
    if (isAbstract(type)) {
      shapes.push([
        type.name,
        {
          members: type.members.flatMap((link) =>
            restrictions.has(link) || !isVisibleToAll(link.name) ? [] : reach(link.name),
          ),
        },
      ]);
      continue;
    }
    const visibleFields = (isVisibleToAll(type.name) ? type.fields : []).filter(
      (field) =>
        field.isData &&
        !field.hidden &&
        !restrictions.has(field) &&
        !guardedFields.has(field) &&
        isVisibleToAll(field.type.name),
    );
    const fields = visibleFields.map(({ name, property, type: fieldType }) => [
      name,
      [property, ...reach(fieldType.name)],
    ]);
    shapes.push([type.name, { fields: Object.fromEntries(fields) }]);
  }
  return Object.fromEntries(shapes);
}
