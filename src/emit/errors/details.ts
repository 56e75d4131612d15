import { isAbstract } from "../../model/elements.js";
import type { SchemaType } from "../../model/schema.js";
import type { DetailsShape } from "../../runtime/errors/details.js";
import type { EmitContext } from "../typescript/context.js";

/** The public, unguarded data of these types and of all that they hold, which is what a client gets of an error's details. */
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
  // An error is made before anyone knows who will get it.
  function isForAll(name: string): boolean {
    const type = types.get(name);
    return !type || (!type.hidden && ![type, ...type.values].some((part) => restrictions.has(part)));
  }
  const shapes: [string, DetailsShape][] = [];
  for (const type of reached) {
    if (isAbstract(type)) {
      shapes.push([
        type.name,
        {
          members: type.members.flatMap((link) =>
            restrictions.has(link) || !isForAll(link.name) ? [] : reach(link.name),
          ),
        },
      ]);
      continue;
    }
    const shown = (isForAll(type.name) ? type.fields : []).filter(
      (field) =>
        field.isData &&
        !field.hidden &&
        !restrictions.has(field) &&
        !guardedFields.has(field) &&
        isForAll(field.type.name),
    );
    const fields = shown.map(({ name, property, type: held }) => [name, [property, ...reach(held.name)]]);
    shapes.push([type.name, { fields: Object.fromEntries(fields) }]);
  }
  return Object.fromEntries(shapes);
}
