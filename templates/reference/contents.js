// The sidebar. A group creates its links when it is first opened.
import { definitions, graph, KINDS, moduleHref, OPERATIONS, ofKind, roots } from "./content.js";
import { h } from "./dom.js";
import { withModuleColor } from "./parts.js";

const MAX_DEFINITIONS_TO_EXPAND = 60;
const nav = document.getElementById("contents");
const menu = document.getElementById("menu");

function group(title, items) {
  const summary = h("summary", {}, title, " ", h("span", { class: "amount" }, String(items.length)));
  const element = h("details", {}, summary);
  function open() {
    element.open = true;
    if (element.children.length > 1) return;
    for (const { href, name, module } of items) {
      const anchor = h("a", { href, title: name }, name);
      element.append(module ? withModuleColor(anchor, module) : anchor);
      anchor.classList.toggle("dotted", Boolean(module));
    }
  }
  element.addEventListener("toggle", () => element.open && open());
  if (definitions.length <= MAX_DEFINITIONS_TO_EXPAND) open();
  return { element, items, open };
}

const itemOf = ({ name }) => ({ name, href: `#${name}` });
const groups = [
  group("Operations", roots.map(itemOf)),
  group(
    "Modules",
    graph.modules.map((name) => ({ name, href: moduleHref(name), module: name })),
  ),
  ...Object.entries(KINDS)
    .filter(([kind]) => !OPERATIONS.includes(kind))
    .map(([kind, { group: title }]) => group(title, ofKind(kind).map(itemOf))),
].filter(({ items }) => items.length > 0);

function setMenu(isOpen) {
  menu.setAttribute("aria-expanded", isOpen);
  nav.classList.toggle("open", isOpen);
}

export function startContents() {
  nav.append(h("a", { href: "#/" }, "Overview"));
  if (ofKind("catalog").length > 0) nav.append(h("a", { href: "#/errors" }, "Errors"));
  nav.append(...groups.map(({ element }) => element));
  groups[0].open();
  menu.addEventListener("click", () => {
    setMenu(!nav.classList.contains("open"));
    nav.querySelector("[aria-current]")?.focus();
  });
  addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || !nav.classList.contains("open")) return;
    setMenu(false);
    menu.focus();
  });
}

export function markCurrent(href) {
  setMenu(false);
  groups.find(({ items }) => items.some((item) => item.href === href))?.open();
  nav.querySelector("[aria-current]")?.removeAttribute("aria-current");
  const current = nav.querySelector(`a[href="${CSS.escape(href)}"]`);
  current?.setAttribute("aria-current", "page");
  current?.scrollIntoView({ block: "nearest" });
}
