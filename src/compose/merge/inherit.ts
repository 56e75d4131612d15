import type { Composition } from "../../model/composition.js";
import { markerOn } from "../../model/elements.js";
import type { Field, SchemaType, TypeLink } from "../../model/schema.js";
import { isSubtype } from "../../model/subtypes.js";

interface Candidate {
  readonly link: TypeLink;
  readonly type: SchemaType;
  readonly field: Field;
}

/** If two interfaces declare a field, the more specific interface wins, or else the one listed first. */
function isBetter(types: Composition["types"], candidate: Candidate, best: Candidate): boolean {
  const refines = candidate.type.interfaces.some(({ name }) => name === best.type.name);
  return refines || !isSubtype(types, best.field.type, candidate.field.type);
}

/** Copies into a type marked `@inherit` the fields of its interfaces that it does not declare itself. */
export function inheritFields(types: Composition["types"], implementer: SchemaType): void {
  if (implementer.kind !== "object" || !markerOn(implementer, "inherit")) return;
  const declared = new Set(implementer.fields.map(({ name }) => name));
  const candidates = new Map<string, Candidate>();
  for (const link of implementer.interfaces) {
    const type = types.get(link.name);
    if (type?.kind !== "interface") continue;
    for (const field of type.fields) {
      const best = candidates.get(field.name);
      const candidate = { link, type, field };
      if (!declared.has(field.name) && (!best || isBetter(types, candidate, best)))
        candidates.set(field.name, candidate);
    }
  }
  const inherited = [...candidates.values()].map(({ link, type, field }): Field => {
    // A field that a third module added to the interface still belongs to that module, so that adding it does not
    // change the implementer's generated files.
    const module = field.module === type.module ? link.module : field.module;
    return { ...field, module, inheritedFrom: { type, field } };
  });
  implementer.fields = [...implementer.fields, ...inherited];
}

/**
 * Lists each interface's object types as its members, and fills in `memberOf`. A hidden type is not a member of a public
 * interface.
 */
export function linkImplementations(types: Composition["types"]): void {
  for (const type of types.values()) {
    if (type.kind !== "object") continue;
    for (const { name, span, module } of type.interfaces) {
      const interfaceType = types.get(name);
      if (interfaceType?.kind === "interface" && (interfaceType.hidden || !type.hidden))
        interfaceType.members.push({ name: type.name, span, module });
    }
  }
  for (const abstract of types.values()) {
    for (const { name } of abstract.hidden ? [] : abstract.members) {
      const member = types.get(name);
      // Another module's union must not change the member's generated files.
      if (member && !member.root && (abstract.kind === "interface" || abstract.module === member.module))
        member.memberOf = [...member.memberOf, abstract.name];
    }
  }
}
