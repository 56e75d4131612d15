import { Graph, layout } from "@dagrejs/dagre";
import type { Edge, ModuleGraph } from "../../model/module-graph.js";
import { append } from "../../util/collections.js";

/** Beyond this, arrows hide each other, and the layout's time grows steeply. */
const MOST_ARROWS = 48;
const LONGEST_LABEL = 28;
const LETTER_WIDTH = 8.5;
const BOX_HEIGHT = 36;

type Point = readonly [x: number, y: number];

export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly { name: string; label: string; x: number; y: number; width: number; height: number }[];
  /** `edge` is an index into the graph's edges. */
  readonly arrows: readonly { edge: number; points: readonly Point[] }[];
}

function strengthOf(edge: Edge): number {
  return 2 * edge.extends.length + edge.uses.length;
}

/** Of a dense graph, each module's strongest link. The page's table has all of them. */
function edgesToDraw(edges: readonly Edge[]): Set<Edge> {
  if (edges.length <= MOST_ARROWS) return new Set(edges);
  const bySource = new Map<string, Edge[]>();
  for (const edge of edges.toSorted((a, b) => strengthOf(b) - strengthOf(a))) append(bySource, edge.from, edge);
  return new Set([...bySource.values()].flatMap((own) => own.slice(0, 1)));
}

function labelOf(name: string): string {
  const letters = [...name];
  return letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : name;
}

export function drawPicture({ modules, edges }: ModuleGraph): Picture {
  const drawn = edgesToDraw(edges);
  const isLarge = modules.length > 12;
  const graph = new Graph();
  graph.setGraph({ rankdir: "LR", nodesep: isLarge ? 10 : 30, ranksep: isLarge ? 50 : 110, marginx: 12, marginy: 12 });
  // The library keeps nodes in plain objects, where a name such as `constructor` would go astray.
  const ids = new Map(modules.map((name, index) => [name, `m${index}`]));
  const idOf = (name: string): string => ids.get(name) ?? "";
  for (const name of modules)
    graph.setNode(idOf(name), { width: Math.ceil(labelOf(name).length * LETTER_WIDTH) + 32, height: BOX_HEIGHT });
  for (const { from, to } of drawn) graph.setEdge(idOf(from), idOf(to), {});
  layout(graph);

  const { round } = Math;
  const pointsOf = ({ from, to }: Edge): Point[] =>
    graph.edge(idOf(from), idOf(to)).points.map(({ x, y }: { x: number; y: number }) => [round(x), round(y)]);
  return {
    width: round(graph.graph().width),
    height: round(graph.graph().height),
    boxes: modules.map((name) => {
      const { x, y, width, height } = graph.node(idOf(name));
      return { name, label: labelOf(name), x: round(x), y: round(y), width, height };
    }),
    arrows: edges.flatMap((edge, index) => (drawn.has(edge) ? { edge: index, points: pointsOf(edge) } : [])),
  };
}
