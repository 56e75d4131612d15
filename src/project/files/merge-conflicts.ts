import type { SourceText, Span } from "../../diagnostics/location.js";

const CONFLICT_MARKER = /(?<=^|\n)([<|=>])\1{6}[^\n]*/g;

/** The marker lines of one merge conflict. `base` equals `middle` unless git also shows the common ancestor. */
type Conflict = Record<"start" | "base" | "middle" | "end", Span>;

export function findConflicts(source: SourceText): Conflict[] {
  const conflicts: Conflict[] = [];
  let open: Span[] = [];
  let signs = "";
  for (const { 0: line, 1: sign, index } of source.body.matchAll(CONFLICT_MARKER)) {
    if (sign === "<" || signs.length > 3) [open, signs] = [[], ""];
    const end = { source, start: index, end: index + line.length };
    open.push(end);
    signs += sign;
    const [start = end, base = end] = open;
    if (signs === "<=>" || signs === "<|=>") conflicts.push({ start, base, middle: open.at(-2) ?? end, end });
  }
  return conflicts;
}

/**
 * The file with every conflict resolved to "ours" or to "theirs". The rest becomes spaces, so that offsets are kept.
 */
export function resolveConflicts(
  source: SourceText,
  conflicts: readonly Conflict[],
  side: "ours" | "theirs",
): SourceText {
  let body = "";
  function blank(from: Span, to: Span): void {
    const lines = source.body.slice(from.start, to.end);
    body += source.body.slice(body.length, from.start) + lines.replace(/[^\n]+/g, (line) => " ".repeat(line.length));
  }
  for (const { start, base, middle, end } of conflicts) {
    blank(start, side === "ours" ? start : middle);
    blank(side === "ours" ? base : end, end);
  }
  return { ...source, body: body + source.body.slice(body.length) };
}
