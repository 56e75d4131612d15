import { Graph, layout } from "@dagrejs/dagre";
import type { ModuleEdge, ModuleGraph } from "../../model/module-graph.js";
import { append } from "../../util/collections.js";

/** With more arrows than this, they hide each other and the layout gets much slower. */
const MAX_ARROWS = 48;
const MAX_LABEL_LENGTH = 28;
const LETTER_WIDTH = 8.5;
const BOX_HEIGHT = 36;
const MARGIN = 12;

type Point = readonly [x: number, y: number];

export interface GraphLayout {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly { name: string; label: string; x: number; y: number; width: number; height: number }[];
  /** `edge` is an index into the graph's edges. */
  readonly arrows: readonly { edge: number; points: readonly Point[] }[];
}

function strengthOf(edge: ModuleEdge): number {
  return 2 * edge.extends.length + edge.uses.length;
}

/** For a dense graph, draws only each module's strongest edge. The page's table shows all edges. */
function edgesToDraw(edges: readonly ModuleEdge[]): Set<ModuleEdge> {
  if (edges.length <= MAX_ARROWS) return new Set(edges);
  const bySource = new Map<string, ModuleEdge[]>();
  for (const edge of edges.toSorted((a, b) => strengthOf(b) - strengthOf(a))) append(bySource, edge.from, edge);
  return new Set([...bySource.values()].flatMap((own) => own.slice(0, 1)));
}

function labelOf(name: string): string {
  const letters = [...name];
  return letters.length > MAX_LABEL_LENGTH ? `${letters.slice(0, MAX_LABEL_LENGTH - 1).join("")}…` : name;
}

/** dagre's own frame fits the boxes alone, and would cut off an arrow that goes around them. */
function framed(boxes: GraphLayout["boxes"], arrows: GraphLayout["arrows"]): GraphLayout {
  const corners = boxes.flatMap(({ x, y, width, height }): Point[] => [
    [x - width / 2, y - height / 2],
    [x + width / 2, y + height / 2],
  ]);
  const all = [...corners, ...arrows.flatMap(({ points }) => points)];
  const extreme = (pick: (a: number, b: number) => number, axis: 0 | 1): number =>
    all.reduce((found, point) => pick(found, point[axis]), all[0]?.[axis] ?? 0);
  const [left, top] = [extreme(Math.min, 0) - MARGIN, extreme(Math.min, 1) - MARGIN];
  const moved = ([x, y]: Point): Point => [Math.round(x - left), Math.round(y - top)];
  const [width, height] = moved([extreme(Math.max, 0) + MARGIN, extreme(Math.max, 1) + MARGIN]);
  return {
    width,
    height,
    boxes: boxes.map((box) => {
      const [x, y] = moved([box.x, box.y]);
      return { ...box, x, y };
    }),
    arrows: arrows.map(({ edge, points }) => ({ edge, points: points.map(moved) })),
  };
}

export function layOutGraph({ modules, edges }: ModuleGraph): GraphLayout {
  const drawn = edgesToDraw(edges);
  const isLarge = modules.length > 12;
  const graph = new Graph();
  graph.setGraph({ rankdir: "LR", nodesep: isLarge ? 10 : 30, ranksep: isLarge ? 50 : 110 });
  // Nodes get generated ids, because dagre stores them in plain objects, where a name such as `constructor` would
  // break.
  const ids = new Map(modules.map((name, index) => [name, `m${index}`]));
  const idOf = (name: string): string => ids.get(name) ?? "";
  for (const name of modules)
    graph.setNode(idOf(name), { width: Math.ceil(labelOf(name).length * LETTER_WIDTH) + 32, height: BOX_HEIGHT });
  for (const { from, to } of drawn) graph.setEdge(idOf(from), idOf(to), {});
  layout(graph);

  const boxes = modules.map((name) => {
    const { x, y, width, height } = graph.node(idOf(name));
    return { name, label: labelOf(name), x, y, width, height };
  });
  const pointsOf = ({ from, to }: ModuleEdge): Point[] =>
    graph.edge(idOf(from), idOf(to)).points.map(({ x, y }: { x: number; y: number }) => [x, y]);
  const arrows = edges.flatMap((edge, index) => (drawn.has(edge) ? { edge: index, points: pointsOf(edge) } : []));
  return framed(boxes, arrows);
}
