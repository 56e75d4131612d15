import type { GraphFormat } from "../emit/graph/formats.js";
import { runGraph } from "../tasks/graph.js";
import { finish } from "./print.js";

export function graphCommand(flags: { readonly config?: string; readonly format: GraphFormat }): number {
  return finish(runGraph(flags));
}
