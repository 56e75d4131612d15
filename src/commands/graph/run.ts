import { moduleGraphOf } from "../../model/module-graph.js";
import { loadSchema } from "../load-schema.js";
import type { ProjectOptions } from "../options.js";
import type { PrintReport } from "../print/run.js";
import { GRAPH_FORMATS, type GraphFormat } from "./formats.js";

export function runGraph({ format, ...options }: ProjectOptions & { format: GraphFormat }): PrintReport {
  const { reader, composition } = loadSchema(options);
  return {
    text: composition && GRAPH_FORMATS[format](moduleGraphOf(composition)),
    diagnostics: reader.diagnostics.list(),
  };
}
