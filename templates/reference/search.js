// The search box, as a combobox: the focus stays in it while the arrow keys move through the results.
import { count, h } from "./dom.js";
import { find } from "./find.js";

const MAX_RESULTS = 40;
const [input, found, results, tally] = ["query", "found", "results", "tally"].map((id) => document.getElementById(id));
let selected = 0;

function setOpen(isOpen) {
  found.hidden = !isOpen;
  input.setAttribute("aria-expanded", isOpen);
  if (!isOpen) input.removeAttribute("aria-activedescendant");
}

function select(position) {
  const options = [...results.children];
  if (options.length === 0) return input.removeAttribute("aria-activedescendant");
  selected = (position + options.length) % options.length;
  for (const [index, option] of options.entries()) option.setAttribute("aria-selected", index === selected);
  input.setAttribute("aria-activedescendant", options[selected].id);
  options[selected].scrollIntoView({ block: "nearest" });
}

function marked(label, query) {
  const at = label.toLowerCase().lastIndexOf(query.toLowerCase());
  return at < 0
    ? label
    : [label.slice(0, at), h("mark", {}, label.slice(at, at + query.length)), label.slice(at + query.length)];
}

function update() {
  const query = input.value.trim();
  const matches = query ? find(query) : [];
  const options = matches
    .slice(0, MAX_RESULTS)
    .map(({ label, kind, text, href }, index) =>
      h(
        "a",
        { role: "option", id: `result-${index}`, href, tabindex: -1 },
        h("code", {}, marked(label, query)),
        h("span", { class: "kind" }, kind),
        text && h("span", { class: "summary" }, text),
      ),
    );
  results.replaceChildren(...options);
  const shown = matches.length > MAX_RESULTS ? `The first ${MAX_RESULTS} of ` : "";
  tally.textContent = matches.length === 0 ? "Nothing matches." : shown + count(matches.length, "result");
  setOpen(query !== "");
  select(0);
}

export function startSearch() {
  input.addEventListener("input", update);
  input.addEventListener("focus", update);
  input.addEventListener("blur", () => setOpen(false));
  // A mouse press would move the focus, which would close the list before the click arrives.
  found.addEventListener("mousedown", (event) => event.preventDefault());
  results.addEventListener("click", () => input.blur());
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown") select(selected + 1);
    else if (event.key === "ArrowUp") select(selected - 1);
    else if (event.key === "Enter") results.children[selected]?.click();
    else if (event.key === "Escape") document.querySelector("main").focus({ preventScroll: true });
    else return;
    event.preventDefault();
  });
  addEventListener("keydown", (event) => {
    const hasModifier = event.ctrlKey || event.metaKey;
    if (hasModifier ? event.key !== "k" : event.key !== "/" || event.target === input) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}
