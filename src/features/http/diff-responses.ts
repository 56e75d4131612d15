import { quoted } from "../../diagnostics/wording.js";
import { isAbstract } from "../../model/elements.js";
import { printType } from "../../model/print.js";
import { isReadableAs } from "../../model/subtypes.js";
import { hasNoBody } from "../../runtime/http/protocol.js";
import type { Route, SelectedField, Selection } from "./model.js";

export interface Sent {
  /** For a message: `"author.name"`. */
  readonly text: string;
  /** The field behind a key that the other response lacks. */
  readonly coordinate?: string | undefined;
}

function* inValue(
  own: Pick<SelectedField, "field" | "selection">,
  other: Pick<SelectedField, "field" | "selection">,
  path: readonly string[],
  isSameField: boolean,
): Iterable<Sent> {
  const isLeaf = !own.selection || !other.selection;
  // One field's change of type is a change of the schema.
  if (!isSameField && own.field && !(other.field && isReadableAs(own.field, other.field, isLeaf)))
    yield { text: `${path.length > 0 ? quoted(path.join(".")) : "its result"} as \`${printType(own.field.type)}\`` };
  if (own.selection && other.selection) yield* inSelection(own.selection, other.selection, path);
}

function* inSelection(own: Selection, other: Selection, path: readonly string[]): Iterable<Sent> {
  for (const { type, fields } of own.branches) {
    const isOnly = !isAbstract(own.type) && !isAbstract(other.type);
    const twin = other.branches.find((branch) => isOnly || branch.type.name === type.name);
    // A member that a union or an interface gained or lost is a change of the schema.
    if (!twin && own.type.name === other.type.name) continue;
    for (const selected of fields) {
      const { key, field } = selected;
      const kept = twin?.fields.find((candidate) => candidate.key === key);
      const isSameField = twin?.type.name === type.name && kept?.field?.name === field?.name;
      if (kept) yield* inValue(selected, kept, [...path, key], isSameField);
      else yield { text: quoted([...path, key].join(".")), coordinate: field && `${type.name}.${field.name}` };
    }
  }
}

/** What a client can read in the first route's response, and not in the second's. */
export function sentOnlyBy(route: Route, other: Route): Iterable<Sent> {
  if (hasNoBody(route.status) || hasNoBody(other.status)) return [];
  return inValue(route, other, [], route.operation === other.operation && route.field.name === other.field.name);
}
