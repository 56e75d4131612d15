import { parse } from "graphql";
import { quoted } from "../../diagnostics/wording.js";
import { printCanonically } from "../../model/changes/canonical.js";
import { isAbstract } from "../../model/elements.js";
import { printType } from "../../model/print.js";
import { isReadableAs } from "../../model/subtypes.js";
import { hasNoBody } from "../../runtime/http/protocol.js";
import type { Route, SelectedField, Selection } from "./model.js";

/** A part of one route's response that the other route's response lacks. */
export interface ResponsePart {
  /** How a message refers to the part, such as `"author.name"`. */
  readonly text: string;
  /** The schema coordinate of the field, if the other response lacks the key altogether. */
  readonly coordinate?: string | undefined;
}

function* missingInValue(
  own: Pick<SelectedField, "field" | "selection">,
  other: Pick<SelectedField, "field" | "selection">,
  path: readonly string[],
  isSameField: boolean,
): Iterable<ResponsePart> {
  const isLeaf = !own.selection || !other.selection;
  // If the same field changed its type, the schema comparison already reports that.
  if (!isSameField && own.field && !(other.field && isReadableAs(own.field, other.field, isLeaf)))
    yield { text: `${path.length > 0 ? quoted(path.join(".")) : "its result"} as \`${printType(own.field.type)}\`` };
  if (own.selection && other.selection) yield* missingInSelection(own.selection, other.selection, path);
}

function* missingInSelection(own: Selection, other: Selection, path: readonly string[]): Iterable<ResponsePart> {
  for (const { type, fields } of own.branches) {
    const areBothObjects = !isAbstract(own.type) && !isAbstract(other.type);
    const otherBranch = other.branches.find((branch) => areBothObjects || branch.type.name === type.name);
    // The schema comparison already reports a member that was added to or removed from a union or an interface.
    if (!otherBranch && own.type.name === other.type.name) continue;
    for (const selected of fields) {
      const { key, field } = selected;
      const otherField = otherBranch?.fields.find((candidate) => candidate.key === key);
      const isSameField = otherBranch?.type.name === type.name && otherField?.field?.name === field?.name;
      if (otherField) yield* missingInValue(selected, otherField, [...path, key], isSameField);
      else yield { text: quoted([...path, key].join(".")), coordinate: field && `${type.name}.${field.name}` };
    }
  }
}

/** What a client can read in the first route's response, and not in the second's. */
export function sentOnlyBy(route: Route, other: Route): Iterable<ResponsePart> {
  if (hasNoBody(route.status) || hasNoBody(other.status)) return [];
  return missingInValue(route, other, [], route.operation === other.operation && route.field.name === other.field.name);
}

/** The field and its arguments, in a form that does not depend on their order. */
function sourceOf({ field, args }: SelectedField): string {
  return args === "" ? `${field?.name}` : printCanonically(parse(`{ ${field?.name}${args} }`));
}

/** The keys that are in both responses, but that now come from another field or from other arguments. */
export function* selectedDifferently(
  old: Selection | undefined,
  current: Selection | undefined,
  path: readonly string[] = [],
): Iterable<string> {
  for (const { type, fields } of old?.branches ?? []) {
    const currentFields = current?.branches.find((branch) => branch.type.name === type.name)?.fields;
    for (const selected of fields) {
      const other = currentFields?.find(({ key }) => key === selected.key);
      if (other && sourceOf(other) !== sourceOf(selected)) yield quoted([...path, selected.key].join("."));
      else yield* selectedDifferently(selected.selection, other?.selection, [...path, selected.key]);
    }
  }
}
