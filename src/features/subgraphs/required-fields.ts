import type { Field, SchemaType } from "../../model/schema.js";
import type { FieldSets } from "../federation/entities.js";
import type { Selection } from "../federation/field-sets.js";

export interface RequiredFields {
  /** What the gateway sends from other subgraphs. */
  readonly sent: readonly Selection[];
  /** What the field's own server computes. */
  readonly computed: readonly Selection[];
  /** `sent`, with what is sent for the computed fields in turn. It becomes the subgraph's `@requires`. */
  readonly allSent: readonly Selection[];
}

/** Divides a field's `@requires`. */
export function requiredFieldsOf(
  requires: FieldSets["requires"],
  field: Field,
  isAtHand: (type: SchemaType, field: Field) => boolean,
): RequiredFields {
  const divide = (dependent: Field): Omit<RequiredFields, "allSent"> => {
    const { selections = [] } = requires.get(dependent) ?? {};
    const computed = selections.filter((selection) => isAtHand(selection.parent, selection.field));
    return { computed, sent: selections.filter((selection) => !computed.includes(selection)) };
  };
  // Each field is visited once, because the number of paths to it can grow exponentially.
  const reached = new Set([field]);
  const allSent: Selection[] = [];
  for (const dependent of reached) {
    const { computed, sent } = divide(dependent);
    allSent.push(...sent);
    for (const selection of computed) reached.add(selection.field);
  }
  return { ...divide(field), allSent };
}
