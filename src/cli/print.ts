import { exitStatusOf } from "../diagnostics/problems.js";
import { type PrintReport, runPrint } from "../tasks/print.js";
import { formatPretty } from "./reporters/pretty.js";
import { colorsFor } from "./terminal.js";

/** Standard output gets the result alone, so that it can be piped. */
export function finish({ text, problems }: PrintReport): number {
  if (problems.length > 0) process.stderr.write(formatPretty(problems, colorsFor(process.stderr)));
  if (text) process.stdout.write(text);
  return exitStatusOf(problems);
}

export function printCommand(flags: Parameters<typeof runPrint>[0]): number {
  return finish(runPrint(flags));
}
