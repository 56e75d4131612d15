import { exitStatusOf, type ReportedDiagnostic } from "../../diagnostics/collector.js";
import { formatLocation, type Location } from "../../diagnostics/location.js";
import { type Colors, colorsFor, printable } from "../terminal.js";

const MAX_DIAGNOSTICS = 100;
/** Characters that take two columns in a terminal. Combining marks take none. */
const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\uFF01-\uFF60\u3000-\u303F]/gu;
const COMBINING_MARKS = /\p{M}/gu;

/** White space as wide as the text. */
function paddingFor(text: string): string {
  return text.replace(COMBINING_MARKS, "").replace(WIDE, "  ").replace(/[^\t]/gu, " ");
}

function codeFrameOf(location: Location, paint: (text: string) => string, gutter: number, colors: Colors): string[] {
  const lines = [`  ${colors.cyan(printable(formatLocation(location)))}`];
  if (!location.position) return lines;
  const { line, excerpt, offset, length } = location.position;
  const carets = "^".repeat(paddingFor(excerpt.slice(offset, offset + length)).length || 1);
  return [
    ...lines,
    `  ${colors.dim(`${String(line).padStart(gutter)} |`)} ${printable(excerpt)}`.trimEnd(),
    `  ${colors.dim(`${" ".repeat(gutter)} |`)} ${paddingFor(excerpt.slice(0, offset))}${paint(carets)}`,
  ];
}

function formatDiagnostic(
  { severity, rule, message, location, related, hint }: ReportedDiagnostic,
  colors: Colors,
): string {
  const paint = severity === "error" ? colors.red : colors.yellow;
  const gutter = [location, ...related.map((other) => other.location)].reduce(
    (widest, at) => Math.max(widest, String(at?.position?.line ?? "").length),
    0,
  );
  const lines = [`${paint(colors.bold(severity))} ${colors.bold(printable(message))} ${colors.dim(`[${rule}]`)}`];
  if (location) lines.push(...codeFrameOf(location, paint, gutter, colors));
  for (const other of related) {
    const frame = codeFrameOf(other.location, colors.blue, gutter, colors);
    lines.push(...frame.with(-1, `${frame.at(-1)} ${colors.blue(printable(other.message))}`));
  }
  lines.push(`  ${colors.green("hint:")} ${printable(hint)}`);
  return `${lines.join("\n")}\n\n`;
}

/** One forgotten build can leave many files outdated, so they are printed as one list with a shared hint. */
function formatOutdated(diagnostics: readonly ReportedDiagnostic[], colors: Colors): string {
  const title = colors.bold(`${diagnostics.length} generated files are not current.`);
  const lines = [
    `${colors.red(colors.bold("error"))} ${title} ${colors.dim("[outdated-file]")}`,
    ...diagnostics.slice(0, MAX_DIAGNOSTICS).map(({ message }) => `  ${printable(message)}`),
    ...(diagnostics.length > MAX_DIAGNOSTICS ? [`  … and ${diagnostics.length - MAX_DIAGNOSTICS} more.`] : []),
    ...new Set(diagnostics.map(({ hint }) => `  ${colors.green("hint:")} ${printable(hint)}`)),
  ];
  return `${lines.join("\n")}\n\n`;
}

/**
 * Escapes what GitHub's runner would run as a command: `##[` anywhere, and `::` at the start of a line. Only a path can
 * start a line here, so `./` is a harmless prefix.
 */
function withoutWorkflowCommands(text: string): string {
  return text.replace(/^([^\S\n]*)::/gm, "$1./::").replaceAll("##[", "##\\[");
}

export function formatPretty(diagnostics: readonly ReportedDiagnostic[], colors: Colors): string {
  const outdated = diagnostics.filter(({ rule }) => rule === "outdated-file");
  const groupsOutdated = outdated.length > 1;
  const ungrouped = groupsOutdated ? diagnostics.filter(({ rule }) => rule !== "outdated-file") : diagnostics;
  const blocks = ungrouped.slice(0, MAX_DIAGNOSTICS).map((diagnostic) => formatDiagnostic(diagnostic, colors));
  const rest = ungrouped.length - blocks.length;
  if (rest > 0) blocks.push(`… and ${rest} more. --format json lists them all.\n\n`);
  if (groupsOutdated) blocks.push(formatOutdated(outdated, colors));
  return withoutWorkflowCommands(blocks.join(""));
}

export function printPretty(diagnostics: readonly ReportedDiagnostic[]): void {
  if (diagnostics.length > 0) process.stderr.write(formatPretty(diagnostics, colorsFor(process.stderr)));
}

interface CommandResult {
  readonly text?: string | undefined;
  readonly diagnostics: readonly ReportedDiagnostic[];
}

/** Prints a command's result and returns its exit status. Only `text` goes to standard output, so it can be piped. */
export function printResult({ text, diagnostics }: CommandResult): number {
  printPretty(diagnostics);
  if (text) process.stdout.write(text);
  return exitStatusOf(diagnostics);
}
