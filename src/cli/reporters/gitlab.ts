import { createHash } from "node:crypto";
import type { Problem } from "../../diagnostics/problems.js";
import { inRepository } from "./in-repository.js";
import { jsonText, linesOf } from "./text.js";

/** A Code Quality report. */
export function formatGitlab(problems: readonly Problem[]): string {
  const seen = new Map<string, number>();
  const findings = inRepository(problems).map((problem) => {
    const { severity, rule, message, place } = problem;
    const path = place?.file ?? ".";
    // Without the line, so that a problem that only moved does not count as one mended and one new.
    const identity = JSON.stringify([rule, path, message]);
    const occurrence = (seen.get(identity) ?? 0) + 1;
    seen.set(identity, occurrence);
    return {
      description: linesOf(problem).join(" "),
      check_name: rule,
      fingerprint: createHash("sha256").update(`${identity}${occurrence}`).digest("hex"),
      severity: severity === "error" ? "major" : "minor",
      location: { path, lines: { begin: place?.position?.line ?? 1 } },
    };
  });
  return jsonText(findings);
}
