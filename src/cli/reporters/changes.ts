// The list that `gqlx diff` prints.

import type { Comparison } from "../../commands/diff/compare.js";
import { describeAffectedOperations } from "../../commands/diff/report.js";
import { formatLocation, locationOf } from "../../diagnostics/location.js";
import { count, listOf } from "../../diagnostics/wording.js";
import type { Change } from "../../model/changes/difference.js";
import { LEVELS, type Level } from "../../model/changes/schema-change.js";
import { type Colors, printable } from "../terminal.js";
import { escapeMarkdown } from "./markdown.js";

/** A comment on a pull request is limited to 65,536 characters. */
const MAX_MARKDOWN_LENGTH = 60_000;
const TITLES: Readonly<Record<Level, string>> = { breaking: "Breaking", dangerous: "Dangerous", safe: "Safe" };

function groupsOf({ changes }: Comparison): [Level, Change[]][] {
  return LEVELS.map((level): [Level, Change[]] => [level, changes.filter((change) => change.level === level)]).filter(
    ([, group]) => group.length > 0,
  );
}

function summaryOf(comparison: Comparison): string {
  const { base, changes } = comparison;
  if (changes.length === 0) return `No changes since ${base}.`;
  const counts = groupsOf(comparison).map(([level, group]) => `${group.length} ${level}`);
  return `${count(changes.length, "change")} since ${base}: ${listOf(counts, "and")}.`;
}

function sourceOf({ origin, isInOldSchema }: Change): string {
  return origin ? `${formatLocation(locationOf(origin.span))}${isInOldSchema ? " (old line)" : ""}` : "";
}

function messageOf({ message, isAllowed, affectedOperations }: Change): string {
  return [
    message,
    ...(affectedOperations ? [describeAffectedOperations(affectedOperations)] : []),
    ...(isAllowed ? ["It is allowed."] : []),
  ].join(" ");
}

export function changesAsPretty(comparison: Comparison, colors: Colors): string {
  const paints = { breaking: colors.red, dangerous: colors.yellow, safe: colors.green };
  const lines = groupsOf(comparison).flatMap(([level, group]) => [
    paints[level](colors.bold(TITLES[level])),
    ...group.flatMap((change) => {
      const module = change.origin?.module === undefined ? "" : `, module ${change.origin.module}`;
      return [
        `  ${printable(messageOf(change))}`,
        ...(change.origin ? [`    ${colors.dim(printable(sourceOf(change) + module))}`] : []),
        ...(change.affectedOperations ?? []).map(
          ({ span }) => `    ${colors.dim(`affects ${printable(formatLocation(locationOf(span)))}`)}`,
        ),
      ];
    }),
    "",
  ]);
  return `${[...lines, printable(summaryOf(comparison))].join("\n")}\n`;
}

export function changesAsMarkdown(comparison: Comparison): string {
  let text = `${escapeMarkdown(summaryOf(comparison))}\n`;
  let remaining = comparison.changes.length;
  for (const [level, group] of groupsOf(comparison)) {
    text += `\n### ${TITLES[level]}\n\n| change | module | source |\n| --- | --- | --- |\n`;
    for (const change of group) {
      if (text.length > MAX_MARKDOWN_LENGTH)
        return `${text}\n… and ${remaining} more. \`--format json\` lists them all.\n`;
      const cells = [messageOf(change), change.origin?.module ?? "", sourceOf(change)];
      text += `| ${cells.map(escapeMarkdown).join(" | ")} |\n`;
      remaining--;
    }
  }
  return text;
}
