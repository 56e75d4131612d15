// The small pieces that every view is made of.
import { entries, graph, moduleHref } from "./content.js";
import { h } from "./dom.js";

const INITIAL_ITEMS = 30;
/** Steps of the golden angle keep any number of hues far apart. */
const hues = new Map(graph.modules.map((name, index) => [name, (255 + index * 137.5) % 360]));

export function withModuleColor(element, module) {
  element.style.setProperty("--hue", hues.get(module));
  return element;
}

export function moduleBadge(name) {
  return (
    name && withModuleColor(h("a", { class: "module", href: moduleHref(name), title: `Module ${name}` }, name), name)
  );
}

export function link(id, text = id) {
  return h("a", { class: "code", href: `#${id}` }, text);
}

export function typeLink(type) {
  const [before, name, after] = type.split(/(\w+)/);
  return h(
    "span",
    { class: "type" },
    before,
    entries.has(name) ? link(name) : h("span", { class: "built-in" }, name),
    after,
  );
}

export function statusBadge(status) {
  return h("span", { class: status >= 500 ? "status severe" : "status" }, String(status));
}

/** Renders the first items of a long list, and the rest when the user asks for them. */
export function expandableList(items, render) {
  if (items.length === 0) return undefined;
  const list = h(
    "div",
    { class: "wrapped" },
    items.slice(0, INITIAL_ITEMS).map((item) => render(item)),
  );
  if (items.length <= INITIAL_ITEMS) return list;
  const more = h("button", { type: "button", class: "more" }, `${items.length - INITIAL_ITEMS} more`);
  more.addEventListener("click", () => {
    const rest = items.slice(INITIAL_ITEMS).map((item) => render(item));
    more.replaceWith(...rest);
    rest[0].focus();
  });
  list.append(more);
  return list;
}

export function section(title, amount, ...body) {
  const tally = amount && h("span", { class: "amount" }, String(amount));
  return amount !== 0 && h("section", {}, h("h2", {}, title, " ", tally), body);
}

export function linkSection(title, ids = []) {
  return section(title, ids.length, expandableList(ids, link));
}

export function detailList(pairs) {
  const rows = Object.entries(pairs).filter(([, value]) => value);
  return (
    rows.length > 0 &&
    h(
      "dl",
      {},
      rows.map(([label, value]) => [h("dt", {}, label), h("dd", {}, value)]),
    )
  );
}

export function heading(kind, name) {
  return [h("p", { class: "kind" }, kind), h("h1", {}, name)];
}

export function table(columns, rows) {
  const head = h(
    "tr",
    {},
    columns.map((column) => h("th", { scope: "col" }, column)),
  );
  const body = rows.map((cells) =>
    h(
      "tr",
      {},
      cells.map((cell, index) => h("td", { "data-column": columns[index] }, cell)),
    ),
  );
  return h("div", { class: "card" }, h("table", { class: "list" }, h("thead", {}, head), h("tbody", {}, body)));
}
