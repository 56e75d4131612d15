import { quoted } from "../../diagnostics/wording.js";
import { directiveOn, isNonNull, isRequired } from "../../model/elements.js";
import { forEachInputList } from "../../model/input-lists.js";
import { hasRepeatedName, indexByName } from "../../util/collections.js";
import { LiteralChecker } from "./literals.js";
import type { RuleContext } from "./rule.js";

/** Arguments and input fields: their names, defaults, deprecations and `@oneOf`. */
export function inputValues(context: RuleContext): void {
  const { types, diagnostics, project } = context;
  const literals = new LiteralChecker(types, diagnostics);
  // graphql 16 ignores an invalid default, so a server that comes from Codegen may be running with one.
  const lenientLiterals = new LiteralChecker(types, diagnostics, "warn");
  forEachInputList(context, (values, parent) => {
    const firstByName = hasRepeatedName(values) ? indexByName(values) : undefined;
    values.forEach((value) => {
      const first = firstByName?.get(value.name) ?? value;
      if (first !== value) {
        diagnostics.error("duplicate-member", {
          message: `${quoted(parent.nameOf(value))} is declared twice.`,
          at: value.span,
          related: [["It is first declared here.", first.span]],
          hint: "Remove one of the two.",
        });
      }
      if (value.defaultValue) {
        const checker = project.modulesWithoutTypes.has(value.module) ? lenientLiterals : literals;
        checker.check(value.defaultValue, value.type);
      }
      const deprecation = directiveOn(value, "deprecated");
      if (deprecation && isRequired(value)) {
        diagnostics.error("invalid-input", {
          message: `${quoted(parent.nameOf(value))} is required, so it cannot be deprecated.`,
          at: deprecation.span,
          hint: "Make it nullable or give it a default, so that clients can leave it out.",
        });
      }
    });
  });

  for (const type of types.values()) {
    const oneOf = directiveOn(type, "oneOf");
    if (!oneOf) continue;
    for (const field of type.inputFields) {
      if (!isNonNull(field.type) && !field.defaultValue) continue;
      diagnostics.error("invalid-input", {
        message: `${quoted(`${type.name}.${field.name}`)} must be nullable and have no default, because its type is @oneOf.`,
        at: field.span,
        related: [["The type is marked here.", oneOf.span]],
        hint: "Remove the ! and the default: a client gives exactly one of the fields.",
      });
    }
  }
}
