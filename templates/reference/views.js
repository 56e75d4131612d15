// The overview, errors, module and not-found views.
import { content, definitions, graph, KINDS, ofKind, plainText, roots } from "./content.js";
import { count, h, prose } from "./dom.js";
import { graphFigures } from "./graph.js";
import {
  expandableList,
  heading,
  link,
  linkSection,
  moduleBadge,
  section,
  statusBadge,
  table,
  typeLink,
} from "./parts.js";

const INITIAL_OPERATIONS = 12;

function operationSection(root, members, limit = Infinity) {
  const rows = members
    .slice(0, limit)
    .map(({ name, args, type, html, module, deprecated }) =>
      h(
        "div",
        { class: "operation" },
        h(
          "code",
          {},
          h("a", { class: deprecated === undefined ? "name" : "name deprecated", href: `#${root.name}.${name}` }, name),
          h("span", { class: "type" }, args && "(…)", ": "),
          typeLink(type),
        ),
        h("span", { class: "summary" }, plainText(html)),
        moduleBadge(module),
      ),
    );
  const all =
    members.length > limit &&
    h("a", { class: "operation", href: `#${root.name}` }, `All ${members.length} ${KINDS[root.kind].noun} →`);
  return section(KINDS[root.kind].group, members.length, h("div", { class: "card" }, rows, all));
}

export function overview() {
  const membersIn = (parents) => parents.reduce((sum, { members }) => sum + members.length, 0);
  const types = definitions.filter(({ kind, module }) => module && kind !== "directive");
  const amounts = {
    module: graph.modules.length,
    operation: membersIn(roots),
    type: types.length,
    error: membersIn(ofKind("catalog")),
  };
  const tallies = Object.entries(amounts).flatMap(([noun, amount]) => (amount > 0 ? count(amount, noun) : []));
  return [
    heading("GraphQL", content.title),
    h("p", { class: "lead" }, tallies.join(" · ")),
    prose(content.html),
    section("Modules", graph.modules.length, graphFigures()),
    roots.map((root) => operationSection(root, root.members, INITIAL_OPERATIONS)),
  ];
}

export function errorsView() {
  const catalogs = ofKind("catalog").map(({ name, html, members }) => {
    const rows = members.map(({ name: key, error }) => [
      statusBadge(error.status),
      link(`${name}.${key}`, error.code),
      error.number?.toString(),
      error.message,
      h("code", {}, error.recovery),
    ]);
    return section(
      h("a", { href: `#${name}` }, name),
      rows.length,
      prose(html),
      table(["Status", "Code", "Number", "Message", "Recovery"], rows),
    );
  });
  return [heading("Reference", "Errors"), catalogs];
}

export function moduleView(name) {
  const isOwn = ({ module, coOwners }) => module === name || coOwners?.includes(name);
  const linksSection = (title, own, other) => {
    const edges = graph.edges.filter((edge) => edge[own] === name);
    const rows = edges.map((edge) => [
      moduleBadge(edge[other]),
      expandableList(edge.extends, link),
      expandableList(edge.uses, link),
    ]);
    return section(title, rows.length, table(["Module", "Extends", "Uses"], rows));
  };
  const added = definitions
    .filter(({ module, extenders }) => module && extenders?.includes(name))
    .flatMap((parent) => parent.members.filter(isOwn).map((member) => `${parent.name}.${member.name}`));
  const cycle = graph.cycles.find((modules) => modules.includes(name))?.filter((other) => other !== name);
  return [
    heading("Module", name),
    roots.map((root) => operationSection(root, root.members.filter(isOwn))),
    linkSection(
      "Owns",
      definitions.filter(isOwn).map((definition) => definition.name),
    ),
    linkSection("Adds to other modules' types", added),
    linksSection("Needs", "from", "to"),
    linksSection("Needed by", "to", "from"),
    cycle && section("On a cycle with", cycle.length, expandableList(cycle, moduleBadge)),
  ];
}

export function missingView(route) {
  return [
    heading("Not found", route),
    h(
      "p",
      { class: "lead" },
      "The schema has nothing of this name. Search for it, or go to the ",
      h("a", { href: "#/" }, "overview"),
      ".",
    ),
  ];
}
