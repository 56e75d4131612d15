import { quoted } from "../../diagnostics/wording.js";
import { forEachInputList, isInheritedFromPublicInterface } from "../../model/input-lists.js";
import { writtenCoordinateOf, writtenNameOf } from "../../model/print.js";
import type { TypeMention } from "../../model/schema.js";
import type { RuleContext } from "./rule.js";

export function hiddenLeaks(context: RuleContext): void {
  const { types, diagnostics } = context;
  const hidden = new Map([...types].filter(([, type]) => type.hidden));
  if (hidden.size === 0) return;

  function check(userName: () => string, mention: TypeMention, fix: string): void {
    const type = hidden.get(mention.name);
    if (!type) return;
    diagnostics.error("hidden-leak", {
      message: `${quoted(userName())} is public, but refers to the hidden type ${quoted(writtenNameOf(mention))}.`,
      at: mention.span,
      related: [["The type is hidden here.", type.span]],
      hint: `${fix}, or remove @hidden from the type.`,
    });
  }

  for (const type of types.values()) {
    if (type.hidden) continue;
    for (const field of type.fields) {
      if (field.hidden || isInheritedFromPublicInterface(field)) continue;
      check(
        () => writtenCoordinateOf(type, field),
        field.type,
        field.isData ? "Mark the field @hidden too" : "Return a public type",
      );
    }
    if (type.kind === "union")
      for (const member of type.members) check(() => type.name, member, "Take it out of the union");
  }
  forEachInputList(context, (values, parent) => {
    if (!parent.isHidden)
      for (const value of values) check(() => parent.nameOf(value), value.type, "Use a public type");
  });
}
