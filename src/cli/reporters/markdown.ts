import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { formatLocation } from "../../diagnostics/location.js";
import { printable } from "../terminal.js";
import { linesOf } from "./json.js";
import { tally } from "./pretty.js";

/** Text for a table's cell. Mentions, references and addresses go into code, where hosts do not link them. */
export function markdownText(text: string): string {
  return printable(text.replace(/\s*[\r\n]\s*/g, " ")).replace(
    /(?<!\w)@\w[\w/-]*|#\d+|\b(?:https?:\/\/|www\.)[\w./-]*|[\\`*_~[\]<>&|#$]/g,
    (found) => (found.length > 1 ? `<code>${found.replaceAll("_", "\\_")}</code>` : `\\${found}`),
  );
}

export function formatMarkdown(diagnostics: readonly ReportedDiagnostic[]): string {
  if (diagnostics.length === 0) return "**gqlx found no problems.**\n";
  const rows = diagnostics.map((diagnostic) => {
    const location = diagnostic.location ? markdownText(formatLocation(diagnostic.location)) : "";
    return `| ${diagnostic.severity} | ${location} | ${linesOf(diagnostic).map(markdownText).join("<br>")} | \`${diagnostic.rule}\` |\n`;
  });
  return `**gqlx found ${tally(diagnostics)}.**\n\n| severity | place | problem | rule |\n| --- | --- | --- | --- |\n${rows.join("")}`;
}
