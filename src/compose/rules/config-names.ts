import { quoted } from "../../diagnostics/wording.js";
import { BUILT_IN_SCALARS } from "../../model/elements.js";
import { MARKERS } from "../parse/predefined-directives.js";
import type { RuleContext } from "./rule.js";

/** Warns about names in the config that match nothing, because a typo would otherwise be ignored silently. */
export function configNames({ project: { config }, types, diagnostics }: RuleContext): void {
  const scalars = [...types.values()].filter(({ kind, name }) => kind === "scalar" && !BUILT_IN_SCALARS.has(name));
  const scalarNames = new Set(scalars.map(({ name }) => name));
  for (const name of config.scalars.keys()) {
    if (scalarNames.has(name)) continue;
    diagnostics.warn("unused-config", {
      message: BUILT_IN_SCALARS.has(name)
        ? `${quoted(name)} is built in, and its type is fixed.`
        : `The schema has no scalar ${quoted(name)}.`,
      at: config.file.keyAt(["scalars", name]),
      hint: diagnostics.suggester.hint(name, scalarNames, "Remove the entry."),
    });
  }
  for (const [index, name] of config.ownDirectives.entries()) {
    if (MARKERS.directives.has(name)) continue;
    diagnostics.warn("unused-config", {
      message: `${quoted(name)} is not one of gqlx's directives.`,
      at: config.file.valueAt(["ownDirectives", index]),
      hint: diagnostics.suggester.hint(
        name,
        MARKERS.directives.keys(),
        "Remove the entry: other directives stay in the schema without being listed.",
      ),
    });
  }
}
