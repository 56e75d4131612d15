import { createHash } from "node:crypto";
import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { inRepository } from "./in-repository.js";
import { jsonText, linesOf } from "./json.js";

/** A Code Quality report. */
export function formatGitlab(diagnostics: readonly ReportedDiagnostic[]): string {
  const seen = new Map<string, number>();
  const findings = inRepository(diagnostics).map((diagnostic) => {
    const { severity, rule, message, location } = diagnostic;
    const path = location?.file ?? ".";
    // Without the line, so that a problem that only moved does not count as one mended and one new.
    const identity = JSON.stringify([rule, path, message]);
    const occurrence = (seen.get(identity) ?? 0) + 1;
    seen.set(identity, occurrence);
    return {
      description: linesOf(diagnostic).join(" "),
      check_name: rule,
      fingerprint: createHash("sha256").update(`${identity}${occurrence}`).digest("hex"),
      severity: severity === "error" ? "major" : "minor",
      location: { path, lines: { begin: location?.position?.line ?? 1 } },
    };
  });
  return jsonText(findings);
}
