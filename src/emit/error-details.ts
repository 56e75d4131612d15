import { isAbstract } from "../compose/elements.js";
import type { Composition, SchemaType } from "../compose/model.js";
import type { Shape } from "../runtime/errors/details.js";

/** The public data of these types and of all that they hold, which is what a client gets of an error's details. */
export function detailShapes({ types }: Composition, roots: readonly SchemaType[]): Record<string, Shape> {
  const reached = new Set(roots);
  const reach = (name: string): string[] => {
    const type = types.get(name);
    if (!type || (type.kind !== "object" && !isAbstract(type))) return [];
    reached.add(type);
    return [name];
  };
  const shapes: [string, Shape][] = [];
  for (const type of reached) {
    if (isAbstract(type)) {
      shapes.push([type.name, { members: type.members.flatMap(({ name }) => reach(name)) }]);
      continue;
    }
    const shown = type.fields.filter(
      (field) => field.isData && !field.hidden && !type.hidden && !types.get(field.type.name)?.hidden,
    );
    const fields = shown.map(({ name, property, type: held }) => [name, [property, ...reach(held.name)]]);
    shapes.push([type.name, { fields: Object.fromEntries(fields) }]);
  }
  return Object.fromEntries(shapes);
}
