import { quoted } from "../../diagnostics/wording.js";
import { BUILT_IN_SCALARS } from "../../model/elements.js";
import { forEachInputList } from "../../model/input-lists.js";
import { writtenNameOf } from "../../model/print.js";
import type { Element } from "../../model/schema.js";
import type { RuleContext } from "./rule.js";

export function reservedNames(context: RuleContext): void {
  const { types, directives, diagnostics } = context;
  function check(element: Element): void {
    if (!element.name.startsWith("__")) return;
    const message = `${quoted(writtenNameOf(element))} starts with two underscores, which GraphQL reserves for introspection.`;
    diagnostics.error("reserved-name", { message, at: element.span, hint: "Rename it." });
  }
  for (const type of types.values()) {
    check(type);
    type.fields.forEach(check);
    type.values.forEach(check);
    if (BUILT_IN_SCALARS.has(type.name) && (type.kind !== "scalar" || type.hidden)) {
      diagnostics.error("reserved-name", {
        message: type.coreName
          ? `The public name of ${quoted(type.coreName)} is ${quoted(type.name)}, which is a built-in scalar.`
          : `${quoted(type.name)} is a built-in scalar.`,
        at: type.span,
        hint: "Rename this type.",
      });
    }
  }
  directives.forEach(check);
  forEachInputList(context, (values) => values.forEach(check));
}
