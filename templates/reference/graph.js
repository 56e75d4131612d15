// Draws the module graph, and adds a table if the drawing cannot show every edge.
import { content, graph, moduleHref } from "./content.js";
import { count, h, svg } from "./dom.js";
import { withModuleColor } from "./parts.js";

const { picture } = content;
/** The table's size grows with the square of the number of modules. */
const MAX_MATRIX_MODULES = 80;
/** A drawing that would have to shrink below this scale scrolls instead. */
const MIN_SCALE = 0.7;

const isPartial = picture.arrows.length < graph.edges.length;
/**
 * If every drawn arrow is on a cycle, none is colored red: the color would highlight nothing, and the arrows that close
 * the cycles are not drawn.
 */
const isAllCycles = isPartial && picture.arrows.every(({ edge }) => graph.edges[edge].inCycle);

const classOf = ({ kind, inCycle }) => `${kind}${inCycle && !isAllCycles ? " cycle" : ""}`;

function describeEdge(edge) {
  const names = (all) => (all.length > 6 ? `${all.slice(0, 5).join(", ")} and ${all.length - 5} more` : all.join(", "));
  const parts = ["extends", "uses"]
    .filter((verb) => edge[verb].length > 0)
    .map((verb) => `${verb} ${names(edge[verb])}`);
  return `${edge.from} → ${edge.to}: ${parts.join("; ")}`;
}

/** A curve from the first point to the last, drawn towards those between. */
function curveThrough([first, ...rest]) {
  const bends = rest.slice(0, -1).map(([x, y], index) => {
    const [nextX, nextY] = rest[index + 1];
    return `Q${x},${y} ${index === rest.length - 2 ? [nextX, nextY] : [(x + nextX) / 2, (y + nextY) / 2]}`;
  });
  return `M${first}${bends.join("") || `L${rest[0]}`}`;
}

function arrowHead(id) {
  const attributes = { viewBox: "0 0 10 10", refX: 9, refY: 5, markerWidth: 10, markerHeight: 10, orient: "auto" };
  return svg("marker", { id, markerUnits: "userSpaceOnUse", ...attributes }, svg("path", { d: "M0 1 10 5 0 9z" }));
}

function boxOf({ name, label, x, y, width, height }) {
  const rectangle = svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 9 });
  return withModuleColor(
    svg("a", { href: moduleHref(name), "aria-label": name }, rectangle, svg("text", { x, y }, label)),
    name,
  );
}

function drawing() {
  const { width, height } = picture;
  const boxes = new Map(picture.boxes.map((box) => [box.name, boxOf(box)]));
  const arrows = picture.arrows.map(({ edge: index, points }) => {
    const edge = graph.edges[index];
    return [
      edge,
      svg("path", { class: `arrow ${classOf(edge)}`, d: curveThrough(points) }, svg("title", {}, describeEdge(edge))),
    ];
  });
  function highlight(name) {
    const touches = ({ from, to }) => from === name || to === name;
    const near = new Set([name, ...graph.edges.filter(touches).flatMap(({ from, to }) => [from, to])]);
    for (const [other, box] of boxes) box.classList.toggle("faded", name !== undefined && !near.has(other));
    for (const [edge, arrow] of arrows) arrow.classList.toggle("faded", name !== undefined && !touches(edge));
  }
  for (const [name, box] of boxes) {
    for (const event of ["pointerenter", "focus"]) box.addEventListener(event, () => highlight(name));
    for (const event of ["pointerleave", "blur"]) box.addEventListener(event, () => highlight(undefined));
  }
  const image = svg(
    "svg",
    { class: "picture", viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": "The module graph" },
    svg("defs", {}, arrowHead("head"), arrowHead("cycle-head")),
    arrows.map(([, arrow]) => arrow),
    [...boxes.values()],
  );
  Object.assign(image.style, { minWidth: `${width * MIN_SCALE}px`, maxWidth: `${width * 1.1}px` });
  return image;
}

function legend(note) {
  const keys = [
    ["extends", "extends a type of"],
    ["uses", "uses a type of"],
    graph.cycles.length > 0 && !isAllCycles && ["cycle", "on a cycle"],
  ];
  const shown = keys.filter(Boolean).map(([key, text]) => h("span", { class: `key ${key}` }, text));
  return h("figcaption", {}, shown, note && h("span", {}, note));
}

function matrix() {
  const edges = new Map(graph.edges.map((edge) => [JSON.stringify([edge.from, edge.to]), edge]));
  const cell = (from, to) => {
    const edge = edges.get(JSON.stringify([from, to]));
    return h(
      "td",
      edge ? { class: edge.kind, title: describeEdge(edge) } : { class: from === to ? "self" : undefined },
    );
  };
  const head = h(
    "tr",
    {},
    h("td"),
    graph.modules.map((name) => h("th", { scope: "col" }, h("span", {}, name))),
  );
  const rows = graph.modules.map((from) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, h("a", { href: moduleHref(from) }, from)),
      graph.modules.map((to) => cell(from, to)),
    ),
  );
  return h(
    "figure",
    { class: "card" },
    h("div", { class: "canvas" }, h("table", { class: "matrix" }, h("thead", {}, head), h("tbody", {}, rows))),
    h("figcaption", {}, "Every link. A row's module extends (strong) or uses (pale) a type of the column's."),
  );
}

export function graphFigures() {
  const note =
    isPartial &&
    `Of ${count(graph.edges.length, "link")}, each module's strongest is drawn.${isAllCycles ? " All of these lie on cycles." : ""}`;
  return [
    h("figure", { class: "card" }, h("div", { class: "canvas" }, drawing()), graph.edges.length > 0 && legend(note)),
    isPartial && graph.modules.length <= MAX_MATRIX_MODULES && matrix(),
  ];
}
