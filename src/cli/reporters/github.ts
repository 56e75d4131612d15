import type { Problem } from "../../diagnostics/problems.js";
import { printable } from "../terminal.js";
import { inRepository } from "./in-repository.js";
import { linesOf } from "./text.js";

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}

function annotationOf(problem: Problem): string {
  const { severity, rule, place } = problem;
  const properties = place ? [`file=${escapeProperty(place.file)}`] : [];
  if (place?.position) {
    const { line, column, length } = place.position;
    properties.push(`line=${line}`, `col=${column}`, `endColumn=${column + length}`);
  }
  return `::${severity} ${[...properties, `title=gqlx ${rule}`].join(",")}::${escapeData(linesOf(problem).join("\n"))}\n`;
}

/** Workflow commands, one line a problem. */
export function formatGithub(problems: readonly Problem[]): string {
  return inRepository(problems).map(annotationOf).join("");
}
