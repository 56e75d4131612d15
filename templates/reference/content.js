// The schema, as src/commands/docs/content.ts wrote it.
export const content = JSON.parse(document.getElementById("content").textContent);
export const { graph, definitions } = content;

export const OPERATIONS = ["query", "mutation", "subscription"];

export const KINDS = {
  query: { noun: "queries", group: "Queries" },
  mutation: { noun: "mutations", group: "Mutations" },
  subscription: { noun: "subscriptions", group: "Subscriptions" },
  catalog: { noun: "error catalog", group: "Error catalogs", member: "error" },
  object: { noun: "object", group: "Objects" },
  interface: { noun: "interface", group: "Interfaces" },
  union: { noun: "union", group: "Unions" },
  enum: { noun: "enum", group: "Enums", member: "value" },
  input: { noun: "input", group: "Inputs" },
  scalar: { noun: "scalar", group: "Scalars" },
  directive: { noun: "directive", group: "Directives", member: "argument" },
};

export const ofKind = (wanted) => definitions.filter(({ kind }) => kind === wanted);
export const roots = OPERATIONS.flatMap(ofKind);
export const memberNoun = ({ kind }) => (OPERATIONS.includes(kind) ? kind : (KINDS[kind].member ?? "field"));

/** Definitions by name, and their members by `Type.member`. */
export const entries = new Map(
  definitions.flatMap((definition) => [
    [definition.name, definition],
    ...definition.members.map((member) => [`${definition.name}.${member.name}`, member]),
  ]),
);

export const MODULE_ROUTE = "/modules/";
export const moduleHref = (name) => `#${MODULE_ROUTE}${encodeURIComponent(name)}`;

/** A template's content is inert: parsing it loads and runs nothing. */
const parser = document.createElement("template");

export function plainText(html = "") {
  if (/^<p>[^<&]*<\/p>$/.test(html)) return html.slice(3, -4);
  parser.innerHTML = html;
  return parser.content.textContent;
}
