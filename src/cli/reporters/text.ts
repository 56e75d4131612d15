// Plain text that several formats and commands share.

import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { formatLocation } from "../../diagnostics/location.js";
import { count, listOf } from "../../diagnostics/wording.js";

/** The message, the related locations and the hint, for formats that have one field for all three. */
export function diagnosticLines({ message, related, hint }: ReportedDiagnostic): string[] {
  return [message, ...related.map((other) => `${formatLocation(other.location)}: ${other.message}`), hint];
}

/** For example, `2 errors and 1 warning`. */
export function countBySeverity(diagnostics: readonly ReportedDiagnostic[]): string {
  const counts = (["error", "warning"] as const).flatMap((severity) => {
    const amount = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return amount > 0 ? count(amount, severity) : [];
  });
  return listOf(counts, "and");
}
