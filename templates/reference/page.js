// Shows the view that the URL's hash names. Only that view is in the document, which keeps a large schema fast.
import { content, entries, graph, MODULE_ROUTE, moduleHref } from "./content.js";
import { markCurrent, startContents } from "./contents.js";
import { definitionView } from "./definition.js";
import { h } from "./dom.js";
import { startSearch } from "./search.js";
import { startTheme } from "./theme.js";
import { errorsView, missingView, moduleView, overview } from "./views.js";

const main = document.querySelector("main");
let shownHref;

function currentRoute() {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return location.hash.slice(1);
  }
}

function viewFor(route) {
  if (route === "" || route === "/") return { href: "#/", render: overview };
  if (route === "/errors") return { href: "#/errors", title: "Errors", render: errorsView };
  const module = graph.modules.find((name) => MODULE_ROUTE + name === route);
  if (module) return { href: moduleHref(module), title: module, render: () => moduleView(module) };
  const definition = entries.get(route.split(".")[0]);
  if (definition) return { href: `#${definition.name}`, title: route, render: () => definitionView(definition) };
  return { href: `#${route}`, title: "Not found", render: () => missingView(route) };
}

/** Scrolls only on the first visit to a history entry, because the browser restores the position on later visits. */
function show({ isFirstVisit }) {
  const route = currentRoute();
  const { href, title, render } = viewFor(route);
  const isStart = shownHref === undefined;
  if (href !== shownHref) main.replaceChildren(h("div", {}, render()));
  shownHref = href;
  document.title = title ? `${title} · ${content.title}` : content.title;
  markCurrent(href);

  main.querySelector(".target")?.classList.remove("target");
  const target = main.querySelector(`[data-id="${CSS.escape(route)}"]`);
  target?.classList.add("target");
  if (target || !isStart) (target ?? main).focus({ preventScroll: true });
  if (!isFirstVisit) return;
  history.replaceState({ isVisited: true }, "");
  if (target) target.scrollIntoView();
  else scrollTo(0, 0);
}

document.getElementById("home").textContent = content.title;
document.getElementById("skip").addEventListener("click", () => main.focus());
startTheme();
startContents();
startSearch();
addEventListener("popstate", () => show({ isFirstVisit: !history.state }));
addEventListener("click", (event) => {
  // A link to the current URL adds no history entry, so it has to be handled here.
  if (event.target.closest("a")?.getAttribute("href") !== location.hash || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show({ isFirstVisit: true });
});
show({ isFirstVisit: !history.state });
