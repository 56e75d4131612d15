import { runExplain } from "../commands/explain/run.js";
import type { Explanation, ExplanationLine } from "../model/explanation.js";
import { printResult } from "./reporters/pretty.js";
import { type Colors, colorsFor, printable } from "./terminal.js";

/** One long cell must not push every row's other cells off the screen. */
const MAX_COLUMN_WIDTH = 48;

function alignColumns(lines: readonly ExplanationLine[]): string[] {
  const rows = lines.map((line) => (typeof line === "string" ? [line] : line));
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, { length }] of row.entries())
      widths[column] = Math.min(MAX_COLUMN_WIDTH, Math.max(widths[column] ?? 0, length));
  }
  return rows.flatMap((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join("  ")
      .split("\n"),
  );
}

function formatExplanation(explanation: Explanation, colors: Colors): string {
  const { title, kind, description } = explanation;
  const shown = Object.entries(explanation.details).filter(([, value]) => value !== undefined && value.length > 0);
  const width = Math.max(...shown.map(([label]) => label.length));
  const lines = [
    `${colors.bold(printable(title))} ${colors.dim(`(${kind})`)}`,
    ...(description?.split("\n").map((line) => `  ${printable(line)}`) ?? []),
    "",
    ...shown.flatMap(([label, value = []]) =>
      alignColumns(typeof value === "string" ? [value] : value).map(
        (line, index) => `  ${colors.cyan((index === 0 ? label : "").padEnd(width))}  ${printable(line)}`,
      ),
    ),
  ];
  return `${lines
    .map((line) => line.trimEnd())
    .join("\n")
    .trimEnd()}\n`;
}

export function explainCommand(name: string, flags: { readonly config?: string }): number {
  const { explanations, diagnostics } = runExplain(name, flags);
  const colors = colorsFor(process.stdout);
  return printResult({
    text: explanations.map((explanation) => formatExplanation(explanation, colors)).join("\n"),
    diagnostics,
  });
}
