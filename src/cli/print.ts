import type { GraphFormat } from "../commands/graph/formats.js";
import { runGraph } from "../commands/graph/run.js";
import { type PrintReport, runPrint } from "../commands/print/run.js";
import { exitStatusOf } from "../diagnostics/collector.js";
import { printPretty } from "./reporters/pretty.js";

/** Standard output gets the result alone, so that it can be piped. */
export function finish({ text, diagnostics }: PrintReport): number {
  printPretty(diagnostics);
  if (text) process.stdout.write(text);
  return exitStatusOf(diagnostics);
}

export function printCommand(flags: Parameters<typeof runPrint>[0]): number {
  return finish(runPrint(flags));
}

export function graphCommand(flags: { readonly config?: string; readonly format: GraphFormat }): number {
  return finish(runGraph(flags));
}
