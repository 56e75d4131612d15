import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { printable } from "../terminal.js";
import { inRepository } from "./in-repository.js";
import { linesOf } from "./json.js";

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
  return `::${severity} ${[...properties, `title=gqlx ${rule}`].join(",")}::${escapeData(linesOf(diagnostic).join("\n"))}\n`;
}

/** Workflow commands, one line a problem. */
export function formatGithub(diagnostics: readonly ReportedDiagnostic[]): string {
  return inRepository(diagnostics).map(annotationOf).join("");
}
