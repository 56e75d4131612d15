import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { type Colors, printable } from "../terminal.js";

interface ChangedFile {
  readonly file: string;
  /** Undefined for a new file. */
  readonly before: string | undefined;
  /** Undefined for a removed file. */
  readonly after: string | undefined;
}

/** A unified diff, as git prints it. */
export function diffOf({ file, before, after }: ChangedFile, colors: Colors): string {
  const from = before === undefined ? "/dev/null" : `a/${file}`;
  const to = after === undefined ? "/dev/null" : `b/${file}`;
  const patch = createTwoFilesPatch(from, to, before ?? "", after ?? "", undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
  return patch.replace(/^.+$/gm, (line) => {
    const paint = { "+": colors.green, "-": colors.red, "@": colors.cyan }[line.charAt(0)] ?? String;
    return paint(printable(line));
  });
}
