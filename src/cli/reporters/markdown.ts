import { locationOf } from "../../diagnostics/place.js";
import type { Problem } from "../../diagnostics/problems.js";
import { printable } from "../terminal.js";
import { tally } from "./pretty.js";
import { linesOf } from "./text.js";

/** Text for a table's cell. Mentions, references and addresses go into code, where hosts do not link them. */
export function markdownText(text: string): string {
  return printable(text.replace(/\s*[\r\n]\s*/g, " ")).replace(
    /(?<!\w)@\w[\w/-]*|#\d+|\b(?:https?:\/\/|www\.)[\w./-]*|[\\`*_~[\]<>&|#$]/g,
    (found) => (found.length > 1 ? `<code>${found.replaceAll("_", "\\_")}</code>` : `\\${found}`),
  );
}

export function formatMarkdown(problems: readonly Problem[]): string {
  if (problems.length === 0) return "**gqlx found no problems.**\n";
  const rows = problems.map((problem) => {
    const place = problem.place ? markdownText(locationOf(problem.place)) : "";
    return `| ${problem.severity} | ${place} | ${linesOf(problem).map(markdownText).join("<br>")} | \`${problem.rule}\` |\n`;
  });
  return `**gqlx found ${tally(problems)}.**\n\n| severity | place | problem | rule |\n| --- | --- | --- | --- |\n${rows.join("")}`;
}
