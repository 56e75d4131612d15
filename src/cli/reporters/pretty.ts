import { locationOf, type Place } from "../../diagnostics/place.js";
import type { Problem } from "../../diagnostics/problems.js";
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

function frameOf(place: Place, paint: (text: string) => string, gutter: number, colors: Colors): string[] {
  const lines = [`  ${colors.cyan(printable(locationOf(place)))}`];
  if (!place.position) return lines;
  const { line, excerpt, offset, length } = place.position;
  const carets = "^".repeat(blanked(excerpt.slice(offset, offset + length)).length || 1);
  return [
    ...lines,
    `  ${colors.dim(`${String(line).padStart(gutter)} |`)} ${printable(excerpt)}`.trimEnd(),
    `  ${colors.dim(`${" ".repeat(gutter)} |`)} ${blanked(excerpt.slice(0, offset))}${paint(carets)}`,
  ];
}

function formatProblem({ severity, rule, message, place, related, hint }: Problem, colors: Colors): string {
  const paint = severity === "error" ? colors.red : colors.yellow;
  const gutter = [place, ...related.map((other) => other.place)].reduce(
    (widest, at) => Math.max(widest, String(at?.position?.line ?? "").length),
    0,
  );
  const lines = [`${paint(colors.bold(severity))} ${colors.bold(printable(message))} ${colors.dim(`[${rule}]`)}`];
  if (place) lines.push(...frameOf(place, paint, gutter, colors));
  for (const other of related) {
    const frame = frameOf(other.place, colors.blue, gutter, colors);
    lines.push(...frame.with(-1, `${frame.at(-1)} ${colors.blue(printable(other.message))}`));
  }
  lines.push(`  ${colors.green("hint:")} ${printable(hint)}`);
  return `${lines.join("\n")}\n\n`;
}

/** One mistake, a forgotten build, can outdate many files. They make one list with one remedy. */
function formatOutdated(problems: readonly Problem[], colors: Colors): string {
  const title = colors.bold(`${problems.length} generated files are not current.`);
  const lines = [
    `${colors.red(colors.bold("error"))} ${title} ${colors.dim("[outdated-file]")}`,
    ...problems.slice(0, MOST_PROBLEMS).map(({ message }) => `  ${printable(message)}`),
    ...(problems.length > MOST_PROBLEMS ? [`  … and ${problems.length - MOST_PROBLEMS} more.`] : []),
    ...new Set(problems.map(({ hint }) => `  ${colors.green("hint:")} ${printable(hint)}`)),
  ];
  return `${lines.join("\n")}\n\n`;
}

/** GitHub's runner obeys a line that starts with `::`, which here only a path can, and `##[` anywhere. */
function withoutWorkflowCommands(text: string): string {
  return text.replace(/^([^\S\n]*)::/gm, "$1./::").replaceAll("##[", "##\\[");
}

export function formatPretty(problems: readonly Problem[], colors: Colors): string {
  const outdated = problems.filter(({ rule }) => rule === "outdated-file");
  const isListed = outdated.length > 1;
  const single = isListed ? problems.filter(({ rule }) => rule !== "outdated-file") : problems;
  const blocks = single.slice(0, MOST_PROBLEMS).map((problem) => formatProblem(problem, colors));
  const rest = single.length - blocks.length;
  if (rest > 0) blocks.push(`… and ${rest} more. --format json lists them all.\n\n`);
  if (isListed) blocks.push(formatOutdated(outdated, colors));
  return withoutWorkflowCommands(blocks.join(""));
}

/** `2 errors and 1 warning` */
export function tally(problems: readonly Problem[]): string {
  const counts = (["error", "warning"] as const).flatMap((severity) => {
    const amount = problems.filter((problem) => problem.severity === severity).length;
    return amount > 0 ? count(amount, severity) : [];
  });
  return listOf(counts, "and");
}

export function printPretty(problems: readonly Problem[]): void {
  if (problems.length > 0) process.stderr.write(formatPretty(problems, colorsFor(process.stderr)));
}
