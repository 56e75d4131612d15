import { quoted } from "../../diagnostics/wording.js";
import { writtenNameOf } from "../../model/print.js";
import type { SchemaType } from "../../model/schema.js";
import type { RuleContext } from "./rule.js";

function missingMemberKind({ kind, fields, inputFields, values, members, hidden }: SchemaType): string | undefined {
  if (kind === "scalar") return undefined;
  if (kind === "enum") return values.length === 0 ? "value" : undefined;
  if (kind === "union") return members.length === 0 ? "member" : undefined;
  if (fields.length + inputFields.length === 0) return "field";
  return kind !== "input" && !hidden && fields.every((field) => field.hidden) ? "field that is not hidden" : undefined;
}

export function nonEmptyTypes({ types, declared, diagnostics }: RuleContext): void {
  // These types are skipped: their members may be in a declaration that was dropped for being of the wrong kind.
  const namesWithKindConflict = new Set(
    declared.types.filter(({ name, kind }) => types.get(name)?.kind !== kind).map(({ name }) => name),
  );
  for (const type of types.values()) {
    const missing = missingMemberKind(type);
    if (missing === undefined || namesWithKindConflict.has(type.name)) continue;
    diagnostics.error("empty-type", {
      message: `${quoted(writtenNameOf(type))} has no ${missing}.`,
      at: type.span,
      hint:
        type.fields.length > 0 && !type.root
          ? "Add a public field, or mark the whole type @hidden."
          : "Add one, here or in an extension.",
    });
  }
}
