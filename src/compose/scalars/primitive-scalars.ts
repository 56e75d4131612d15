import type { Composition } from "../../model/composition.js";
import { needsNoConversion, type TypeScriptType } from "../../project/type-reference.js";
import type { PrimitiveWiring } from "../../runtime/schema/wiring.js";
import { unlessEmpty } from "../../util/collections.js";

/** The members of a union. A string literal may contain a `|`. */
const UNION_MEMBER = /"[^"]*"|'[^']*'|[^|\s]+/g;

function primitiveOf(type: TypeScriptType): PrimitiveWiring | undefined {
  if (type.kind !== "global" || !needsNoConversion(type)) return undefined;
  const [types, values] = [[] as string[], [] as (string | number | boolean)[]];
  for (const member of new Set(type.text.match(UNION_MEMBER))) {
    if (member === "unknown" || member === "any") return undefined;
    if (member === "string" || member === "number" || member === "boolean") types.push(member);
    else if (member === "true" || member === "false") values.push(member === "true");
    else if (member !== "null") values.push(/^["']/.test(member) ? member.slice(1, -1) : Number(member));
  }
  return { types: unlessEmpty(types), values: unlessEmpty(values) };
}

/** The input type of each scalar that is typed as a primitive, unless graphql-scalars implements the scalar. */
export function primitiveScalars({ scalars, types }: Composition): Map<string, PrimitiveWiring> {
  const primitives = new Map<string, PrimitiveWiring>();
  for (const [name, { input, implementation }] of scalars) {
    const primitive = implementation || types.get(name)?.hidden ? undefined : primitiveOf(input);
    if (primitive) primitives.set(name, primitive);
  }
  return primitives;
}
