import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { toDiagnostic } from "../../diagnostics/diagnostic.js";

/** Indented JSON. `##[` is escaped, because GitHub's runner reads it as the start of a command anywhere in a line. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replaceAll("##[", "#\\u0023[")}\n`;
}

export function formatJson(diagnostics: readonly ReportedDiagnostic[]): string {
  return jsonText({ diagnostics: diagnostics.map(toDiagnostic) });
}
