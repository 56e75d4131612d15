import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { formatLocation, type Location } from "../../diagnostics/location.js";
import { count, listOf } from "../../diagnostics/wording.js";
import { type Colors, colorsFor, printable } from "../terminal.js";

const MOST_PROBLEMS = 100;
/** Letters that take two columns of a terminal, and marks that take none. */
const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\uFF01-\uFF60\u3000-\u303F]/gu;
const MARKS = /\p{M}/gu;

/** White space as wide as the text. */
function blanked(text: string): string {
  return text.replace(MARKS, "").replace(WIDE, "  ").replace(/[^\t]/gu, " ");
}

function frameOf(location: Location, paint: (text: string) => string, gutter: number, colors: Colors): string[] {
  const lines = [`  ${colors.cyan(printable(formatLocation(location)))}`];
  if (!location.position) return lines;
  const { line, excerpt, offset, length } = location.position;
  const carets = "^".repeat(blanked(excerpt.slice(offset, offset + length)).length || 1);
  return [
    ...lines,
    `  ${colors.dim(`${String(line).padStart(gutter)} |`)} ${printable(excerpt)}`.trimEnd(),
    `  ${colors.dim(`${" ".repeat(gutter)} |`)} ${blanked(excerpt.slice(0, offset))}${paint(carets)}`,
  ];
}

function formatProblem(
  { severity, rule, message, location, related, hint }: ReportedDiagnostic,
  colors: Colors,
): string {
  const paint = severity === "error" ? colors.red : colors.yellow;
  const gutter = [location, ...related.map((other) => other.location)].reduce(
    (widest, at) => Math.max(widest, String(at?.position?.line ?? "").length),
    0,
  );
  const lines = [`${paint(colors.bold(severity))} ${colors.bold(printable(message))} ${colors.dim(`[${rule}]`)}`];
  if (location) lines.push(...frameOf(location, paint, gutter, colors));
  for (const other of related) {
    const frame = frameOf(other.location, colors.blue, gutter, colors);
    lines.push(...frame.with(-1, `${frame.at(-1)} ${colors.blue(printable(other.message))}`));
  }
  lines.push(`  ${colors.green("hint:")} ${printable(hint)}`);
  return `${lines.join("\n")}\n\n`;
}

/** One mistake, a forgotten build, can outdate many files. They make one list with one remedy. */
function formatOutdated(diagnostics: readonly ReportedDiagnostic[], colors: Colors): string {
  const title = colors.bold(`${diagnostics.length} generated files are not current.`);
  const lines = [
    `${colors.red(colors.bold("error"))} ${title} ${colors.dim("[outdated-file]")}`,
    ...diagnostics.slice(0, MOST_PROBLEMS).map(({ message }) => `  ${printable(message)}`),
    ...(diagnostics.length > MOST_PROBLEMS ? [`  … and ${diagnostics.length - MOST_PROBLEMS} more.`] : []),
    ...new Set(diagnostics.map(({ hint }) => `  ${colors.green("hint:")} ${printable(hint)}`)),
  ];
  return `${lines.join("\n")}\n\n`;
}

/** GitHub's runner obeys a line that starts with `::`, which here only a path can, and `##[` anywhere. */
function withoutWorkflowCommands(text: string): string {
  return text.replace(/^([^\S\n]*)::/gm, "$1./::").replaceAll("##[", "##\\[");
}

export function formatPretty(diagnostics: readonly ReportedDiagnostic[], colors: Colors): string {
  const outdated = diagnostics.filter(({ rule }) => rule === "outdated-file");
  const isListed = outdated.length > 1;
  const single = isListed ? diagnostics.filter(({ rule }) => rule !== "outdated-file") : diagnostics;
  const blocks = single.slice(0, MOST_PROBLEMS).map((diagnostic) => formatProblem(diagnostic, colors));
  const rest = single.length - blocks.length;
  if (rest > 0) blocks.push(`… and ${rest} more. --format json lists them all.\n\n`);
  if (isListed) blocks.push(formatOutdated(outdated, colors));
  return withoutWorkflowCommands(blocks.join(""));
}

/** `2 errors and 1 warning` */
export function tally(diagnostics: readonly ReportedDiagnostic[]): string {
  const counts = (["error", "warning"] as const).flatMap((severity) => {
    const amount = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return amount > 0 ? count(amount, severity) : [];
  });
  return listOf(counts, "and");
}

export function printPretty(diagnostics: readonly ReportedDiagnostic[]): void {
  if (diagnostics.length > 0) process.stderr.write(formatPretty(diagnostics, colorsFor(process.stderr)));
}
