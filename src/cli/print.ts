import type { GraphFormat } from "../commands/graph/formats.js";
import { runGraph } from "../commands/graph/run.js";
import { runPrint } from "../commands/print/run.js";
import { printResult } from "./reporters/pretty.js";

export function printCommand(flags: Parameters<typeof runPrint>[0]): number {
  return printResult(runPrint(flags));
}

export function graphCommand(flags: { readonly config?: string; readonly format: GraphFormat }): number {
  return printResult(runGraph(flags));
}
