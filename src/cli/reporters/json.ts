import { toDiagnostic } from "../../diagnostics/diagnostic.js";
import type { Problem } from "../../diagnostics/problems.js";

export function formatJson(problems: readonly Problem[]): string {
  return `${JSON.stringify({ diagnostics: problems.map(toDiagnostic) }, null, 2)}\n`;
}
