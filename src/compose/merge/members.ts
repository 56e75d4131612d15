import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import {
  printDirectiveUse,
  printFieldSignature,
  printInputSignature,
  printWrittenField,
  printWrittenInput,
  writtenCoordinateOf,
  writtenNameAt,
  writtenNameOf,
} from "../../model/print.js";
import type { DirectiveUse, Element, EnumValue, Field, InputValue, SchemaType, TypeLink } from "../../model/schema.js";
import { byName, hasRepeatedName, indexByName } from "../../util/collections.js";

type Member = Field | InputValue | EnumValue | TypeLink;

export function keepFirstDescription(name: string, kept: Element, repeated: Element, diagnostics: Diagnostics): void {
  kept.description ??= repeated.description;
  if (repeated.description === undefined || repeated.description === kept.description) return;
  diagnostics.warn("dropped-description", {
    message: `${quoted(name)} already has a description, so this one is left out of the schema.`,
    at: repeated.span,
    related: [["It is first declared here.", kept.span]],
    hint: "Make the two the same, or turn this one into a # comment.",
  });
}

/** Joins two lists of directive uses. A use that appears in both lists is kept once. */
export function unionOfUses(kept: readonly DirectiveUse[], repeated: readonly DirectiveUse[]): readonly DirectiveUse[] {
  if (repeated.length === 0) return kept;
  const known = new Set(kept.map(printDirectiveUse));
  return [...kept, ...repeated.filter((use) => !known.has(printDirectiveUse(use)))];
}

/** Merges the description and directives of a duplicate with the same signature into the element that is kept. */
export function mergeDuplicate(name: string, kept: Element, repeated: Element, diagnostics: Diagnostics): void {
  keepFirstDescription(name, kept, repeated, diagnostics);
  kept.directives = unionOfUses(kept.directives, repeated.directives);
  kept.markers = unionOfUses(kept.markers, repeated.markers);
  const argsOf = (element: Element): readonly InputValue[] => (element as Partial<Field>).args ?? [];
  const keptArgs = indexByName(argsOf(kept));
  for (const arg of argsOf(repeated)) {
    const keptArg = keptArgs.get(arg.name);
    if (keptArg) mergeDuplicate(`${name}(${arg.name}:)`, keptArg, arg, diagnostics);
  }
}

/** The order of arguments does not matter to a client, so it is not part of the signature. */
function signatureOf(member: Member): string {
  if ("args" in member) return printFieldSignature({ ...member, args: [...member.args].sort(byName) });
  return "type" in member ? printInputSignature(member) : member.name;
}

function writtenSignatureOf(member: Member): string {
  if ("args" in member) return printWrittenField(member);
  return "type" in member ? printWrittenInput(member) : member.name;
}

function reportDuplicate(type: SchemaType, first: Member, duplicate: Member, diagnostics: Diagnostics): void {
  const name = quoted(writtenCoordinateOf(type, duplicate));
  const related = [["It is first declared here.", first.span] as const];
  const merge =
    first.module === duplicate.module ? "" : ' If the duplicate is intended, set "duplicates": "merge" in the config.';
  if (!("type" in duplicate)) {
    const message =
      "markers" in duplicate
        ? `${name} is declared twice.`
        : `${quoted(writtenNameAt(type, duplicate.span))} lists ${quoted(writtenNameOf(duplicate))} twice.`;
    diagnostics.error("duplicate-member", {
      message,
      at: duplicate.span,
      related,
      hint: `Remove one of the two.${merge}`,
    });
  } else if (signatureOf(first) === signatureOf(duplicate)) {
    diagnostics.error("duplicate-field", {
      message: `${name} is declared twice.`,
      at: duplicate.span,
      related,
      hint: `Remove one of the two.${merge}`,
    });
  } else {
    diagnostics.error("duplicate-field", {
      message: `${name} is declared twice, as \`${writtenSignatureOf(first)}\` and as \`${writtenSignatureOf(duplicate)}\`.`,
      at: duplicate.span,
      related,
      hint: "Rename or remove one of the two: fields with different signatures never merge.",
    });
  }
}

/** Returns each member once, in the given order. A duplicate is either merged or reported. */
export function mergeMembers<Item extends Member>(
  type: SchemaType,
  members: Item[],
  allowsDuplicates: boolean,
  diagnostics: Diagnostics,
): Item[] {
  if (!hasRepeatedName(members)) return members;
  const merged = new Map<string, Item>();
  for (const member of members) {
    const first = merged.get(member.name);
    if (!first) merged.set(member.name, member);
    else if (!allowsDuplicates || signatureOf(first) !== signatureOf(member))
      reportDuplicate(type, first, member, diagnostics);
    else if ("markers" in first && "markers" in member)
      mergeDuplicate(writtenCoordinateOf(type, member), first, member, diagnostics);
  }
  return [...merged.values()];
}
