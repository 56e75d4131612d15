import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { formatLocation } from "../../diagnostics/location.js";
import { printable } from "../terminal.js";
import { countBySeverity, diagnosticLines } from "./text.js";

/** Escapes text for a table cell. Mentions, issue numbers and URLs become code, so that code hosts do not link them. */
export function escapeMarkdown(text: string): string {
  return printable(text.replace(/\s*[\r\n]\s*/g, " ")).replace(
    /(?<!\w)@\w[\w/-]*|#\d+|\b(?:https?:\/\/|www\.)[\w./-]*|[\\`*_~[\]<>&|#$]/g,
    (found) => (found.length > 1 ? `<code>${found.replaceAll("_", "\\_")}</code>` : `\\${found}`),
  );
}

export function formatMarkdown(diagnostics: readonly ReportedDiagnostic[]): string {
  if (diagnostics.length === 0) return "**gqlx found no problems.**\n";
  const rows = diagnostics.map((diagnostic) => {
    const location = diagnostic.location ? escapeMarkdown(formatLocation(diagnostic.location)) : "";
    return `| ${diagnostic.severity} | ${location} | ${diagnosticLines(diagnostic).map(escapeMarkdown).join("<br>")} | \`${diagnostic.rule}\` |\n`;
  });
  return `**gqlx found ${countBySeverity(diagnostics)}.**\n\n| severity | location | problem | rule |\n| --- | --- | --- | --- |\n${rows.join("")}`;
}
