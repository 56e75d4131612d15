import { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { enumArgument, intArgument, markerOn, stringArgument, stringsArgument } from "../../model/elements.js";
import { forEachInputList } from "../../model/input-lists.js";
import type { DirectiveUse, Field, Operation } from "../../model/schema.js";
import { compareText, getOrCreate } from "../../util/collections.js";
import { addressOf, type Route, type Selection } from "./model.js";
import { readParameters } from "./parameters.js";
import { patternOf, readPath } from "./paths.js";
import { parseSelect } from "./select-parser.js";
import { compositeNamed, defaultSelection } from "./selections.js";
import { SelectReader } from "./written-selection.js";

function readSelection(
  { types }: Composition,
  field: Field,
  use: DirectiveUse,
  diagnostics: Diagnostics,
): Selection | undefined {
  const type = compositeNamed(types, field.type.name);
  const select = stringArgument(use, "select");
  if (!select) return type && defaultSelection(types, type);
  if (!type) {
    const message = `${quoted(field.type.name)} has no fields to select.`;
    diagnostics.error("route-select", { message, at: select.span, hint: "Remove `select`." });
  }
  const nodes = type && parseSelect(select, diagnostics);
  return nodes && new SelectReader(types, diagnostics).read(nodes, type);
}

function readStatus(operation: Operation, use: DirectiveUse, diagnostics: Diagnostics): number {
  const status = intArgument(use, "status");
  if (!status || status.value === 200) return 200;
  const refuse = (message: string, hint: string): void =>
    diagnostics.error("route", { message, at: status.span, hint });
  if (status.value < 200 || status.value > 299)
    refuse(`${status.value} is no status of a success.`, "Give one from 200 to 299. Errors get theirs from @error.");
  else if (operation === "subscription") refuse("An event stream has the status 200.", "Remove `status`.");
  return status.value;
}

function readRoute(composition: Composition, operation: Operation, field: Field, diagnostics: Diagnostics): Route[] {
  const use = markerOn(field, "http");
  const [method, path] = [enumArgument(use, "method"), stringArgument(use, "path")];
  if (!use || !method || !path) return [];
  if (operation === "mutation" && method === "GET") {
    diagnostics.error("route", {
      message: `${quoted(field.name)} is a mutation, so its route cannot be GET.`,
      at: use.span,
      hint: "Use POST, PUT, PATCH or DELETE: browsers, caches and crawlers send GET unasked.",
    });
  }
  const status = readStatus(operation, use, diagnostics);
  const selection = readSelection(composition, field, use, diagnostics);
  const inPath = readPath(path, diagnostics);
  if (!inPath) return [];
  const written = stringsArgument(use, "tags").map(({ value }) => value);
  const tags = written.length > 0 ? [...new Set(written)] : [field.module.name];
  const parameters = readParameters(composition, field, method, inPath, diagnostics);
  return [{ method, path: path.value, operation, field, status, tags, parameters, selection }];
}

/** OpenAPI has one spelling of each path, so `/a/{x}` and `/a/{y}` with different methods both get the first. */
function withOneSpelling(routes: readonly Route[]): Route[] {
  const spellings = new Map<string, string>();
  return routes.map((route) => {
    const path = getOrCreate(spellings, patternOf(route.path), () => route.path);
    const nameFor = (name: string): string =>
      path.split("/")[route.path.split("/").indexOf(`{${name}}`)]?.slice(1, -1) ?? name;
    const parameters = route.parameters.map((own) => (own.in === "path" ? { ...own, name: nameFor(own.name) } : own));
    return { ...route, path, parameters };
  });
}

function routesIn(composition: Composition, diagnostics: Diagnostics): Route[] {
  const routes = [...composition.roots].flatMap(([operation, { name }]) =>
    (composition.types.get(name)?.fields ?? []).flatMap((field) =>
      field.hidden ? [] : readRoute(composition, operation, field, diagnostics),
    ),
  );
  return withOneSpelling(routes).sort((a, b) => compareText(a.path, b.path) || compareText(a.method, b.method));
}

function pathSpanOf({ field }: Route): Span {
  return stringArgument(markerOn(field, "http"), "path")?.span ?? field.span;
}

function checkClashes(routes: readonly Route[], diagnostics: Diagnostics): void {
  const taken = new Map<string, Route>();
  for (const route of routes) {
    const address = addressOf(route);
    const first = getOrCreate(taken, address, () => route);
    if (first === route) continue;
    diagnostics.error("route-clash", {
      message: `${quoted(first.field.name)} and ${quoted(route.field.name)} both have the route ${address}.`,
      at: pathSpanOf(route),
      related: [["The other is here.", pathSpanOf(first)]],
      hint: "Change the method or the path of one. The names of path parameters do not tell routes apart.",
    });
  }
}

function checkPlaces(composition: Composition, diagnostics: Diagnostics): void {
  const routed = new Set<unknown>();
  for (const type of composition.types.values()) {
    for (const field of type.fields) {
      const use = markerOn(field, "http");
      if (!use) continue;
      routed.add(field.args);
      if (type.root && !field.hidden) continue;
      diagnostics.error("marker-use", {
        message: `${quoted(`${type.name}.${field.name}`)} is ${type.root ? "hidden" : "no root field"}, so it cannot be a route.`,
        at: use.span,
        hint: "Put @http on a public field of Query, Mutation or Subscription.",
      });
    }
  }
  forEachInputList(composition, (values, holder) => {
    for (const value of routed.has(values) ? [] : values) {
      const use = markerOn(value, "header");
      if (!use) continue;
      const message = `${quoted(holder.nameOf(value))} is no argument of a route, so it has no header.`;
      diagnostics.error("marker-use", { message, at: use.span, hint: "Mark the field @http, or remove @header." });
    }
  });
}

/** The whole schema's routes, by path and method. The schema has passed its rules. */
export function readRoutes(composition: Composition, diagnostics: Diagnostics): Route[] {
  checkPlaces(composition, diagnostics);
  const routes = routesIn(composition, diagnostics);
  checkClashes(routes, diagnostics);
  return routes;
}

/** One audience's routes. What the audience cannot see is left out of each selection, a written one too. */
export function routesOfAudience(audienceSchema: Composition, diagnostics: Diagnostics): Route[] {
  const routes = routesIn(audienceSchema, new Diagnostics());
  for (const route of routes) {
    const inPath = route.parameters.filter((parameter) => parameter.in === "path");
    if (inPath.length === route.path.split("{").length - 1) continue;
    diagnostics.error("audience", {
      message: `The audience ${quoted(audienceSchema.audience ?? "")} sees the route of ${quoted(route.field.name)}, but not each argument in its path.`,
      at: pathSpanOf(route),
      hint: "Move @audience from the argument to the field.",
    });
  }
  return routes;
}
