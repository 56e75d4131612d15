import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { argumentOf, enumArgument, markerOn, stringArgument } from "../../model/elements.js";
import { printType } from "../../model/print.js";
import type { DirectiveUse, Field, InputValue, SchemaType } from "../../model/schema.js";
import { convertCase } from "../../util/letter-case.js";

type Member = Field | InputValue;

/** Checks that `@property` has an argument, and only those that are allowed at its location. */
function checkArguments(use: DirectiveUse, allowed: readonly string[], diagnostics: Diagnostics): void {
  const given = ["name", "case"].filter((name) => argumentOf(use, name));
  const misplaced = given.find((name) => !allowed.includes(name));
  const isEmpty = use.args.every(({ value }) => value.kind === "NullValue");
  if (!isEmpty && misplaced === undefined) return;
  diagnostics.error("marker-use", {
    message: isEmpty ? "@property needs an argument." : `@property(${misplaced}:) has no meaning here.`,
    at: use.span,
    hint: '`name: "created_at"` renames one field or argument. `case: SNAKE_CASE` renames all fields of a type, or all arguments of a field.',
  });
}

function assignProperty(member: Member, letterCase: string | undefined, diagnostics: Diagnostics): void {
  const use = markerOn(member, "property");
  if (use) checkArguments(use, "args" in member && member.args.length > 0 ? ["name", "case"] : ["name"], diagnostics);
  const given = stringArgument(use, "name");
  member.property = given?.value ?? convertCase(letterCase, member.name);
  if (given && (given.value === "" || given.value === "__proto__" || given.value === "__typename")) {
    diagnostics.error("marker-use", {
      message: `A property cannot be named ${quoted(given.value)}.`,
      at: given.span,
      hint: "Choose another name.",
    });
  } else if (given && "isData" in member && !member.isData) {
    const message = `A resolver computes ${quoted(member.name)}, so @property(name:) has no effect on it.`;
    diagnostics.warn("marker-use", {
      message,
      at: given.span,
      hint: "Remove `name`, and read the property in the resolver.",
    });
  }
}

function checkClashes(
  members: readonly Member[],
  mayShare: (a: Member, b: Member) => boolean,
  diagnostics: Diagnostics,
): void {
  if (members.every((member) => member.property === member.name)) return;
  const byProperty = new Map<string, Member>();
  for (const member of members) {
    const first = byProperty.get(member.property);
    if (!first) byProperty.set(member.property, member);
    else if (first.name !== member.name && !mayShare(first, member)) {
      diagnostics.error("property-clash", {
        message: `${quoted(first.name)} and ${quoted(member.name)} both map to the property ${quoted(member.property)}.`,
        at: member.span,
        related: [["The other is here.", first.span]],
        hint: 'Give one of them a different property with @property(name: "…").',
      });
    }
  }
}

const neverShare = (): boolean => false;

/** Reads `@property` on a type and on everything in it. A module's own `case` wins over the owner's. */
export function assignProperties(type: SchemaType, diagnostics: Diagnostics): void {
  const uses = type.markers.filter(({ name }) => name === "property");
  for (const use of uses) checkArguments(use, ["case"], diagnostics);
  const cases = new Map(uses.map((use) => [use.module, enumArgument(use, "case")]));
  const caseOf = ({ module }: Member): string | undefined =>
    cases.get(module) ?? (type.root ? undefined : cases.get(type.module));

  for (const field of type.inputFields) assignProperty(field, caseOf(field), diagnostics);
  checkClashes(type.inputFields, neverShare, diagnostics);
  for (const field of type.fields) {
    assignProperty(field, caseOf(field), diagnostics);
    if (field.args.length === 0) continue;
    const argumentCase = enumArgument(markerOn(field, "property"), "case");
    for (const arg of field.args) assignProperty(arg, argumentCase, diagnostics);
    checkClashes(field.args, neverShare, diagnostics);
  }
  // Two fields may read one property, as when an old name is kept beside a new one.
  const canShare = (a: Member, b: Member): boolean =>
    type.model !== undefined || printType(a.type) === printType(b.type);
  checkClashes(
    type.fields.filter((field) => field.isData),
    canShare,
    diagnostics,
  );
}
