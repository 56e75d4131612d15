import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { toDiagnostic } from "../../diagnostics/diagnostic.js";
import { formatLocation } from "../../diagnostics/location.js";

/** The message, the other places and the hint, for formats that have one field for them all. */
export function linesOf({ message, related, hint }: ReportedDiagnostic): string[] {
  return [message, ...related.map((other) => `${formatLocation(other.location)}: ${other.message}`), hint];
}

/** GitHub's runner takes `##[` for the start of a command, anywhere in a line. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replaceAll("##[", "#\\u0023[")}\n`;
}

export function formatJson(diagnostics: readonly ReportedDiagnostic[]): string {
  return jsonText({ diagnostics: diagnostics.map(toDiagnostic) });
}
