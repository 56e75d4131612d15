import { createHash } from "node:crypto";
import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { jsonText } from "./json.js";
import { inRepositoryFiles } from "./repository-files.js";
import { diagnosticLines } from "./text.js";

/** Formats the diagnostics as a GitLab Code Quality report. */
export function formatGitlab(diagnostics: readonly ReportedDiagnostic[], config?: string): string {
  const seen = new Map<string, number>();
  const entries = inRepositoryFiles(diagnostics, config).map((diagnostic) => {
    const { severity, rule, message, location } = diagnostic;
    const path = location.file;
    // The line is left out, so that GitLab does not show a diagnostic that only moved as one fixed and one new.
    const identity = JSON.stringify([rule, path, message]);
    const occurrence = (seen.get(identity) ?? 0) + 1;
    seen.set(identity, occurrence);
    return {
      description: diagnosticLines(diagnostic).join(" "),
      check_name: rule,
      fingerprint: createHash("sha256").update(`${identity}${occurrence}`).digest("hex"),
      severity: severity === "error" ? "major" : "minor",
      location: { path, lines: { begin: location.position?.line ?? 1 } },
    };
  });
  return jsonText(entries);
}
