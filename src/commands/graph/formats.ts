import type { ModuleEdge, ModuleGraph } from "../../model/module-graph.js";

const CYCLE_COLOR = "#d1242f";

function labelOf({ kind, inCycle }: ModuleEdge): string {
  return inCycle ? `${kind} (cycle)` : kind;
}

/** Nodes get generated ids, because a module's name may be a Mermaid keyword such as `end`. */
function mermaid({ modules, edges }: ModuleGraph): string {
  const ids = new Map(modules.map((name, index) => [name, `m${index}`]));
  const asText = (name: string): string =>
    name.replace(/[^\p{L}\p{N} /-]/gu, (character) => `#${character.codePointAt(0)};`);
  const inCycles = edges.flatMap(({ inCycle }, index) => (inCycle ? index : []));
  const lines = [
    ...modules.map((name) => `${ids.get(name)}["${asText(name)}"]`),
    ...edges.map(
      (edge) =>
        `${ids.get(edge.from)} ${edge.kind === "extends" ? "==>" : "-.->"}|"${labelOf(edge)}"| ${ids.get(edge.to)}`,
    ),
    ...(inCycles.length > 0 ? [`linkStyle ${inCycles.join(",")} stroke:${CYCLE_COLOR}`] : []),
  ];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join("")}`;
}

function dot({ modules, edges }: ModuleGraph): string {
  // Graphviz reads backslash escapes and HTML entities in a label.
  const id = (name: string): string =>
    `"${name.replace(/["\\]/g, "\\$&").replace(/[&\p{Cc}]/gu, (character) => `&#${character.codePointAt(0)};`)}"`;
  const lines = [
    "rankdir=LR",
    "node [shape=box, style=rounded]",
    ...modules.map(id),
    ...edges.map((edge) => {
      const style = edge.kind === "extends" ? "bold" : "dashed";
      const color = edge.inCycle ? `, color="${CYCLE_COLOR}"` : "";
      return `${id(edge.from)} -> ${id(edge.to)} [label="${labelOf(edge)}", style=${style}${color}]`;
    }),
  ];
  return `digraph modules {\n${lines.map((line) => `  ${line};\n`).join("")}}\n`;
}

function json(graph: ModuleGraph): string {
  return `${JSON.stringify(graph, null, 2)}\n`;
}

export const GRAPH_FORMATS = { mermaid, dot, json };
export type GraphFormat = keyof typeof GRAPH_FORMATS;
