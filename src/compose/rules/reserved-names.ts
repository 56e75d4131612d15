import { quoted } from "../../diagnostics/wording.js";
import { BUILT_IN_SCALARS } from "../../model/elements.js";
import { forEachInputList } from "../../model/input-lists.js";
import type { Element } from "../../model/schema.js";
import type { RuleContext } from "./rule.js";

export function reservedNames(context: RuleContext): void {
  const { types, directives, diagnostics } = context;
  function check({ name, span }: Element): void {
    if (!name.startsWith("__")) return;
    const message = `${quoted(name)} starts with two underscores, which GraphQL keeps for introspection.`;
    diagnostics.error("reserved-name", { message, at: span, hint: "Rename it." });
  }
  for (const type of types.values()) {
    check(type);
    type.fields.forEach(check);
    type.values.forEach(check);
    if (BUILT_IN_SCALARS.has(type.name) && (type.kind !== "scalar" || type.hidden)) {
      diagnostics.error("reserved-name", {
        message: `${quoted(type.name)} is a built-in scalar.`,
        at: type.span,
        hint: "Rename this type.",
      });
    }
  }
  directives.forEach(check);
  forEachInputList(context, (values) => values.forEach(check));
}
