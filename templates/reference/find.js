import { definitions, graph, KINDS, memberNoun, moduleHref, OPERATIONS, plainText } from "./content.js";

/** Among equally good matches, a lower weight comes first. */
const WEIGHTS = { definition: 0, operation: 1, member: 2 };
let index;

function item(label, kind, weight, text = "", names = [label], href = `#${label}`) {
  const lower = names.map((name) => name.toLowerCase());
  const name = lower.join(" ");
  return { label, kind, weight, text, href, names: lower, name, all: `${name} ${text.toLowerCase()}` };
}

function itemsIn(definition) {
  const isRoot = OPERATIONS.includes(definition.kind);
  const members = definition.members.map(({ name, html, error, route }) => {
    const id = `${definition.name}.${name}`;
    const names = [
      id,
      name,
      ...(route ? [route] : []),
      ...(error ? [error.code, String(error.number ?? error.code)] : []),
    ];
    const text = error ? `${error.status} ${error.message} ${plainText(html)}` : plainText(html);
    return item(id, memberNoun(definition), isRoot || error ? WEIGHTS.operation : WEIGHTS.member, text, names);
  });
  return [
    item(definition.name, KINDS[definition.kind].noun, WEIGHTS.definition, plainText(definition.html)),
    ...members,
  ];
}

/** From best to worst: the whole name matches, its start, a part of it, or only the description. */
function rankOf({ names, name }, words) {
  const joined = words.join("");
  if (names.includes(joined)) return 0;
  if (names.some((other) => other.startsWith(joined) && other.includes(".") === joined.includes("."))) return 1;
  return words.every((word) => name.includes(word)) ? 2 : 3;
}

/** Returns the items that contain every word of the query, best match first. */
export function find(query) {
  index ??= [
    ...definitions.flatMap(itemsIn),
    ...graph.modules.map((name) => item(name, "module", WEIGHTS.operation, "", [name], moduleHref(name))),
  ];
  const words = query.toLowerCase().split(/\s+/);
  return index
    .filter(({ all }) => words.every((word) => all.includes(word)))
    .map((match) => ({ match, rank: rankOf(match, words) }))
    .sort((a, b) => a.rank - b.rank || a.match.weight - b.match.weight || a.match.label.length - b.match.label.length)
    .map(({ match }) => match);
}
