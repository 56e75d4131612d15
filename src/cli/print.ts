import { exitStatusOf } from "../diagnostics/problems.js";
import { type PrintReport, runPrint } from "../tasks/print.js";
import { printPretty } from "./reporters/pretty.js";

/** Standard output gets the result alone, so that it can be piped. */
export function finish({ text, problems }: PrintReport): number {
  printPretty(problems);
  if (text) process.stdout.write(text);
  return exitStatusOf(problems);
}

export function printCommand(flags: Parameters<typeof runPrint>[0]): number {
  return finish(runPrint(flags));
}
