export const seconds = (sample) => `${sample.seconds.toFixed(2)} s`;
export const mebibytes = (sample) => `${Math.round(sample.mebibytes)} MiB`;

const times = (ratio, meaning) => `${ratio.toFixed(2)}x ${meaning}`;

/** A row's last cells: a ratio, its target, and whether that is met. */
export function atLeast(target, ratio, meaning) {
  return { result: times(ratio, meaning), target: `at least ${target}x`, isMet: ratio >= target };
}

export function atMost(target, ratio, meaning) {
  return { result: times(ratio, meaning), target: `at most ${target}x`, isMet: ratio <= target };
}

export function withoutTarget(ratio, meaning) {
  return { result: times(ratio, meaning), target: "none" };
}

function metCell({ isMet }) {
  if (isMet === undefined) return "";
  return isMet ? "yes" : "NO";
}

/** The rows as a Markdown table that also lines up in a terminal. */
export function formatTable(rows) {
  const header = ["measure", "gqlx", "peer", "result", "target", "met"];
  const body = rows.map((row) => [row.label, row.gqlx, row.peer ?? "", row.result, row.target, metCell(row)]);
  const widths = header.map((title, column) => Math.max(title.length, ...body.map((cells) => cells[column].length)));
  return [header, widths.map((width) => "-".repeat(width)), ...body]
    .map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`)
    .join("\n");
}
