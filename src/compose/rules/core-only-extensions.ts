import { quoted } from "../../diagnostics/wording.js";
import type { RuleContext } from "./rule.js";

export function coreOnlyExtensions({ project, parts, diagnostics }: RuleContext): void {
  if (project.config.extensions !== "core-only") return;
  for (const [type, declarations] of parts) {
    if (type.root || type.isCore) continue;
    const canBeCore = type.kind === "object" || type.kind === "interface";
    const owner = `the module ${quoted(type.module.name)}`;
    for (const { module, span, isExtension, isDuplicate } of declarations) {
      if (isDuplicate || module === type.module || (!isExtension && type.kind === "scalar")) continue;
      diagnostics.error("core-only", {
        message: `${quoted(type.name)} is not a core, and with "extensions": "core-only" other modules may not extend it.`,
        at: span,
        related: [["It is defined here.", type.span]],
        hint: canBeCore ? `Mark its definition @core, or move this into ${owner}.` : `Move this into ${owner}.`,
      });
    }
  }
}
