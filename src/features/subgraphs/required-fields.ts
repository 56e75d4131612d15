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

/** Divides a field's `@requires`. The directive must have no cycle. */
export function requiredFieldsOf(
  requires: FieldSets["requires"],
  field: Field,
  isAtHand: (type: SchemaType, field: Field) => boolean,
): RequiredFields {
  const { selections = [] } = requires.get(field) ?? {};
  const computed = selections.filter((selection) => isAtHand(selection.parent, selection.field));
  const sent = selections.filter((selection) => !computed.includes(selection));
  const indirect = computed.flatMap((selection) => requiredFieldsOf(requires, selection.field, isAtHand).allSent);
  return { sent, computed, allSent: [...sent, ...indirect] };
}
