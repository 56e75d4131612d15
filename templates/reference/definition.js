// The view of a type, a catalog or a directive.
import { entries, KINDS, memberNoun } from "./content.js";
import { h, prose } from "./dom.js";
import {
  detailList,
  expandableList,
  heading,
  link,
  linkSection,
  moduleBadge,
  section,
  statusBadge,
  typeLink,
} from "./parts.js";

function notes({ html, deprecated, directives }) {
  return [
    prose(html),
    deprecated !== undefined && h("div", { class: "deprecation" }, h("strong", {}, "Deprecated"), prose(deprecated)),
    directives && h("p", { class: "directives" }, directives.join(" ")),
  ];
}

function signature(id, { name, args, type, default: value, deprecated }) {
  return [
    h("a", { class: deprecated === undefined ? "name" : "name deprecated", href: `#${id}` }, name),
    args && (args.length > 3 ? "(…)" : `(${args.map((arg) => arg.name).join(", ")})`),
    type && [": ", typeLink(type)],
    value !== undefined && [" = ", h("span", { class: "value" }, value)],
  ];
}

function argumentRow(id, arg) {
  return h(
    "div",
    { class: "argument", "data-id": id, tabindex: -1 },
    h("code", {}, signature(id, arg)),
    h("div", {}, notes(arg)),
  );
}

function thrownRow(id) {
  const error = entries.get(id)?.error;
  return error
    ? h("div", { class: "thrown" }, statusBadge(error.status), link(id, error.code), h("span", {}, error.message))
    : h("code", {}, id);
}

function errorDetails({ name, error, details, thrownBy }) {
  return detailList({
    Code: error.code !== name && h("code", {}, error.code),
    Number: error.number?.toString(),
    Recovery: [h("code", {}, error.recovery), `: ${error.advice}`],
    Details: details && link(details),
    "Thrown by": thrownBy && expandableList(thrownBy, link),
  });
}

function requirement(scopes) {
  if (scopes.length === 0) return "A signed-in caller";
  const names = scopes.map((scope, index) => [index > 0 && ", ", h("code", {}, scope)]);
  return [scopes.length > 1 ? "The scopes " : "The scope ", names];
}

function exampleBlock({ operation, answer }) {
  const column = (title, text) => h("div", { class: "inset" }, h("h4", {}, title), h("pre", {}, h("code", {}, text)));
  return h("div", { class: "example" }, column("Example", operation), column("Answer, with made-up values", answer));
}

function memberRow(parent, member) {
  const id = `${parent.name}.${member.name}`;
  const { args, route, scopes, throws, error, example } = member;
  return h(
    "article",
    { "data-id": id, tabindex: -1 },
    h(
      "div",
      { class: "head" },
      error && statusBadge(error.status),
      h("h3", {}, signature(id, member)),
      moduleBadge(member.module),
    ),
    error && h("p", { class: "message" }, error.message),
    notes(member),
    error && errorDetails(member),
    args &&
      h(
        "div",
        { class: "inset" },
        h("h4", {}, "Arguments"),
        args.map((arg) => argumentRow(`${id}.${arg.name}`, arg)),
      ),
    route && h("div", { class: "inset" }, h("h4", {}, "Route"), h("p", {}, h("code", {}, route))),
    scopes && h("div", { class: "inset" }, h("h4", {}, "Requires"), h("p", {}, requirement(scopes))),
    throws && h("div", { class: "inset" }, h("h4", {}, "Throws"), throws.map(thrownRow)),
    example && exampleBlock(example),
  );
}

function specification(url) {
  return /^https?:\/\//i.test(url) ? h("a", { href: url }, url) : url;
}

export function definitionView(definition) {
  const { name, kind, module, coOwners = [], extenders, interfaces, includes, members } = definition;
  const noun = memberNoun(definition);
  const title = noun === kind ? KINDS[kind].group : `${noun[0].toUpperCase()}${noun.slice(1)}s`;
  return [
    heading(noun === kind ? "root type" : KINDS[kind].noun, name),
    notes(definition),
    detailList({
      Owner: module && expandableList([module, ...coOwners], moduleBadge),
      [module ? "Extended by" : "Modules"]: extenders && expandableList(extenders, moduleBadge),
      Implements: interfaces && expandableList(interfaces, link),
      Includes: includes && expandableList(includes, link),
      "Specified by": definition.specifiedBy && specification(definition.specifiedBy),
      "One of": definition.isOneOf && "Give exactly one of the fields.",
      [definition.repeatable ? "Repeatable on" : "On"]: definition.locations?.join(", "),
    }),
    section(
      title,
      members.length,
      h(
        "div",
        { class: "card" },
        members.map((member) => memberRow(definition, member)),
      ),
    ),
    linkSection(kind === "union" ? "Members" : "Implemented by", definition.possibleTypes),
    linkSection("Used by", definition.usedBy),
  ];
}
