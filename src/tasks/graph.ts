import { GRAPH_FORMATS, type GraphFormat } from "../emit/graph/formats.js";
import { moduleGraphOf } from "../emit/graph/module-graph.js";
import { inspect } from "./inspect.js";
import type { ProjectOptions } from "./options.js";
import type { PrintReport } from "./print.js";

export function runGraph({ format, ...options }: ProjectOptions & { format: GraphFormat }): PrintReport {
  const { reader, composition } = inspect(options);
  return { text: composition && GRAPH_FORMATS[format](moduleGraphOf(composition)), problems: reader.problems.list() };
}
