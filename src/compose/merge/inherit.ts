import type { Composition } from "../../model/composition.js";
import { markerOn } from "../../model/elements.js";
import type { Field, SchemaType, TypeLink } from "../../model/schema.js";
import { isSubtype } from "../../model/subtypes.js";

interface Offer {
  readonly link: TypeLink;
  readonly type: SchemaType;
  readonly field: Field;
}

/** Where two interfaces offer a field, the more specific one wins, or else the first listed. */
function isBetter(types: Composition["types"], offer: Offer, best: Offer): boolean {
  const refines = offer.type.interfaces.some(({ name }) => name === best.type.name);
  return refines || !isSubtype(types, best.field.type, offer.field.type);
}

/** Gives a type marked `@inherit` the fields that it leaves out. */
export function inheritFields(types: Composition["types"], heir: SchemaType): void {
  if (heir.kind !== "object" || !markerOn(heir, "inherit")) return;
  const declared = new Set(heir.fields.map(({ name }) => name));
  const offers = new Map<string, Offer>();
  for (const link of heir.interfaces) {
    const type = types.get(link.name);
    if (type?.kind !== "interface") continue;
    for (const field of type.fields) {
      const best = offers.get(field.name);
      const offer = { link, type, field };
      if (!declared.has(field.name) && (!best || isBetter(types, offer, best))) offers.set(field.name, offer);
    }
  }
  const inherited = [...offers.values()].map(({ link, type, field }): Field => {
    // What a third module added to the interface stays that module's, so the heir's files do not change with it.
    const module = field.module === type.module ? link.module : field.module;
    return { ...field, module, inheritedFrom: { type, field } };
  });
  heir.fields = [...heir.fields, ...inherited];
}

/** Lists each interface's object types as its members. A hidden type is no member of a public interface. */
export function linkImplementations(types: Composition["types"]): void {
  for (const type of types.values()) {
    if (type.kind !== "object") continue;
    for (const { name, span, module } of type.interfaces) {
      const parent = types.get(name);
      if (parent?.kind === "interface" && (parent.hidden || !type.hidden))
        parent.members.push({ name: type.name, span, module });
    }
  }
}
