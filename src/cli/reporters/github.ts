import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { printable } from "../terminal.js";
import { withRepositoryPaths } from "./repository-paths.js";
import { diagnosticLines } from "./text.js";

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}

function annotationOf(diagnostic: ReportedDiagnostic): string {
  const { severity, rule, location } = diagnostic;
  const properties = location ? [`file=${escapeProperty(location.file)}`] : [];
  if (location?.position) {
    const { line, column, length } = location.position;
    properties.push(`line=${line}`, `col=${column}`, `endColumn=${column + length}`);
  }
  return `::${severity} ${[...properties, `title=gqlx ${rule}`].join(",")}::${escapeData(diagnosticLines(diagnostic).join("\n"))}\n`;
}

/** Formats each diagnostic as a GitHub Actions workflow command, on one line. */
export function formatGithub(diagnostics: readonly ReportedDiagnostic[]): string {
  return withRepositoryPaths(diagnostics).map(annotationOf).join("");
}
