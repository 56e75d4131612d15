import { quoted } from "../../diagnostics/wording.js";
import { type DeclaredError, errorIdOf } from "../../model/errors.js";
import type { RuleContext } from "./rule.js";

/** Clients tell errors apart by code, so one code should mean one thing. */
export function errorCodes({ catalogs, diagnostics }: RuleContext): void {
  const byCode = new Map<string, DeclaredError>();
  for (const error of [...catalogs.values()].flatMap(({ errors }) => errors)) {
    const first = byCode.get(error.code) ?? error;
    byCode.set(error.code, first);
    if (first.status === error.status || !first.value) continue;
    diagnostics.warn("ambiguous-code", {
      message: `The code ${quoted(error.code)} has the status ${error.status} in ${errorIdOf(error)}, and ${first.status} in ${errorIdOf(first)}.`,
      at: error.value?.span,
      related: [["The other is here.", first.value.span]],
      hint: 'Give them one status, or give one a code of its own with @error(code: "…").',
    });
  }
}
