import type { Difference, SchemaVersion } from "../../../model/changes/difference.js";

/** The JSON type that the config gives a scalar. Other TypeScript types do not tell what is sent. */
function primitiveOf({ composition }: SchemaVersion, name: string, side: "input" | "output"): string | undefined {
  const type = composition?.scalars.get(name)?.[side];
  return type?.kind === "global" && ["string", "number", "boolean"].includes(type.text) ? type.text : undefined;
}

/** Compares the values of custom scalars, which the schema does not show. */
export function* compareScalars(before: SchemaVersion, after: SchemaVersion): Iterable<Difference> {
  for (const name of after.composition?.scalars.keys() ?? []) {
    if (!before.elements.has(name) || !after.elements.has(name)) continue;
    for (const side of ["input", "output"] as const) {
      const [from, to] = [primitiveOf(before, name, side), primitiveOf(after, name, side)];
      // It is not breaking for certain, because a scalar's implementation may convert the value.
      if (from && to && from !== to) {
        const message = `The values of the scalar "${name}" changed from ${from} to ${to}.`;
        yield { level: "dangerous", kind: "type", coordinate: name, message };
      }
    }
  }
}
