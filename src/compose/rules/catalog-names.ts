import { quoted } from "../../diagnostics/wording.js";
import { writtenNameOf } from "../../model/print.js";
import { STANDARD_ERROR_CATALOG } from "../../model/standard-errors.js";
import { typesByCoreName } from "../merge/cores.js";
import type { RuleContext } from "./rule.js";

/** Checks that the names which `errors.ts` exports for a catalog are not taken, and that no catalog has a model. */
export function catalogNames({ catalogs, types, diagnostics }: RuleContext): void {
  const cores = typesByCoreName(types);
  for (const { name, type } of catalogs.values()) {
    if (!type) continue;
    if (name === STANDARD_ERROR_CATALOG.name) {
      diagnostics.error("reserved-name", {
        message: `${quoted(name)} is the name of gqlx's own catalog.`,
        at: type.span,
        hint: "Rename this one.",
      });
    }
    const other = types.get(`${name}Code`) ?? cores.get(`${name}Code`);
    if (other) {
      const writtenName = writtenNameOf(other);
      const otherUse = writtenName === `${name}Code` ? "of a type" : `the public name of ${quoted(writtenName)}`;
      diagnostics.error("reserved-name", {
        message: `"${name}Code" is the name of the generated enum of this catalog's codes, and also ${otherUse}.`,
        at: other.span,
        related: [["The catalog is here.", type.span]],
        hint: "Rename the type or the catalog.",
      });
    }
    const { model } = type;
    if (model)
      diagnostics.error("marker-use", {
        message: "An error catalog cannot have a model.",
        at: model.span,
        hint: "Remove it.",
      });
  }
}
