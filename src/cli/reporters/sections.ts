import { colorsFor, printable } from "../terminal.js";

/** Prints a heading and its indented lines, or nothing if there are no lines. */
export function printSection(
  heading: string,
  lines: readonly string[],
  stream: NodeJS.WriteStream = process.stdout,
): void {
  if (lines.length === 0) return;
  const items = lines.flatMap((line) => line.split("\n")).map((line) => `  ${printable(line)}\n`);
  stream.write(`${colorsFor(stream).bold(`${printable(heading)}:`)}\n${items.join("")}\n`);
}
