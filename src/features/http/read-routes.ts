import { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { enumArgument, markerOn, stringArgument, stringsArgument } from "../../model/elements.js";
import { forEachInputList } from "../../model/input-lists.js";
import type { DirectiveUse, Field, Operation } from "../../model/schema.js";
import { compareText, getOrCreate } from "../../util/collections.js";
import { compositeType, defaultSelection } from "./build-selection.js";
import { methodAndPathOf, patternOf, type Route, type Selection } from "./model.js";
import { parseSelect } from "./parse-select.js";
import { readEventNames } from "./read-events.js";
import { readParameters } from "./read-parameters.js";
import { readPath } from "./read-path.js";
import { checkErrorsAs200, readMessage, readResponseTexts, readStatus } from "./read-responses.js";
import { SelectReader } from "./read-select.js";

function readSelection(
  { types }: Composition,
  field: Field,
  use: DirectiveUse,
  diagnostics: Diagnostics,
): Selection | undefined {
  const type = compositeType(types, field.type.name);
  const select = stringArgument(use, "select");
  if (!select) return type && defaultSelection(types, type);
  if (!type) {
    const message = `${quoted(field.type.name)} has no fields to select.`;
    diagnostics.error("route-select", { message, at: select.span, hint: "Remove `select`." });
  }
  const nodes = type && parseSelect(select, diagnostics);
  return nodes && new SelectReader(types, diagnostics).read(nodes, type);
}

function readRoute(composition: Composition, operation: Operation, field: Field, diagnostics: Diagnostics): Route[] {
  const use = markerOn(field, "http");
  const [method, path] = [enumArgument(use, "method"), stringArgument(use, "path")];
  if (!use || !method || !path) return [];
  if (operation === "mutation" && method === "GET") {
    diagnostics.error("route", {
      message: `${quoted(field.name)} is a mutation, so its route cannot be GET.`,
      at: use.span,
      hint: "Use POST, PUT, PATCH or DELETE. Browsers, caches and crawlers may send a GET request on their own.",
    });
  }
  const status = readStatus(operation, use, diagnostics);
  const selection = readSelection(composition, field, use, diagnostics);
  const description = readResponseTexts(field, status, diagnostics);
  const message = readMessage(composition, use, status, diagnostics);
  const eventNames = readEventNames(use, { operation, field, selection }, diagnostics);
  const pathParameters = readPath(path, diagnostics);
  if (!pathParameters) return [];
  const explicitTags = stringsArgument(use, "tags").map(({ value }) => value);
  const tags = explicitTags.length > 0 ? [...new Set(explicitTags)] : [field.module.name];
  const parameters = readParameters(composition, field, method, pathParameters, diagnostics);
  return [
    {
      method,
      path: path.value,
      operation,
      field,
      status,
      tags,
      parameters,
      selection,
      description,
      message,
      eventNames,
    },
  ];
}

/**
 * OpenAPI allows only one spelling of a path. If `/a/{x}` and `/a/{y}` have different methods, both routes get the
 * parameter names of the first.
 */
function unifyParameterNames(routes: readonly Route[]): Route[] {
  const spellings = new Map<string, string>();
  return routes.map((route) => {
    const path = getOrCreate(spellings, patternOf(route.path), () => route.path);
    const nameFor = (name: string): string =>
      path.split("/")[route.path.split("/").indexOf(`{${name}}`)]?.slice(1, -1) ?? name;
    const parameters = route.parameters.map((parameter) =>
      parameter.in === "path" ? { ...parameter, name: nameFor(parameter.name) } : parameter,
    );
    return { ...route, path, parameters };
  });
}

function routesIn(composition: Composition, diagnostics: Diagnostics): Route[] {
  const routes = [...composition.roots].flatMap(([operation, { name }]) =>
    (composition.types.get(name)?.fields ?? []).flatMap((field) =>
      field.hidden ? [] : readRoute(composition, operation, field, diagnostics),
    ),
  );
  return unifyParameterNames(routes).sort((a, b) => compareText(a.path, b.path) || compareText(a.method, b.method));
}

function pathSpanOf({ field }: Route): Span {
  return stringArgument(markerOn(field, "http"), "path")?.span ?? field.span;
}

function checkClashes(routes: readonly Route[], diagnostics: Diagnostics): void {
  const taken = new Map<string, Route>();
  for (const route of routes) {
    const methodAndPath = methodAndPathOf(route);
    const first = getOrCreate(taken, methodAndPath, () => route);
    if (first === route) continue;
    diagnostics.error("route-clash", {
      message: `${quoted(first.field.name)} and ${quoted(route.field.name)} both have the route ${methodAndPath}.`,
      at: pathSpanOf(route),
      related: [["The other is here.", pathSpanOf(first)]],
      hint: "Change the method or the path of one of them. Paths that differ only in parameter names count as the same.",
    });
  }
}

/** Reports `@http` that is not on a public root field, and `@header` that is not on an argument of a route. */
function checkMarkerLocations(composition: Composition, diagnostics: Diagnostics): void {
  const routeArguments = new Set<unknown>();
  for (const type of composition.types.values()) {
    for (const field of type.fields) {
      const use = markerOn(field, "http");
      if (!use) continue;
      routeArguments.add(field.args);
      if (type.root && !field.hidden) continue;
      diagnostics.error("marker-use", {
        message: `${quoted(`${type.name}.${field.name}`)} is ${type.root ? "hidden" : "not a root field"}, so it cannot be a route.`,
        at: use.span,
        hint: "Put @http on a public field of Query, Mutation or Subscription.",
      });
    }
  }
  forEachInputList(composition, (values, parent) => {
    for (const value of routeArguments.has(values) ? [] : values) {
      const use = markerOn(value, "header");
      if (!use) continue;
      const message = `${quoted(parent.nameOf(value))} is not an argument of a route, so it cannot have @header.`;
      diagnostics.error("marker-use", { message, at: use.span, hint: "Add @http to the field, or remove @header." });
    }
  });
}

/** Reads the whole schema's routes from `@http`, sorted by path and method. The schema must already be valid. */
export function readRoutes(composition: Composition, diagnostics: Diagnostics): Route[] {
  checkMarkerLocations(composition, diagnostics);
  checkErrorsAs200(composition, diagnostics);
  const routes = routesIn(composition, diagnostics);
  checkClashes(routes, diagnostics);
  return routes;
}

/**
 * Reads one audience's routes. Fields that the audience cannot see are dropped from every selection, even from an
 * explicit `select:`.
 */
export function readAudienceRoutes(audienceSchema: Composition, diagnostics: Diagnostics): Route[] {
  const routes = routesIn(audienceSchema, new Diagnostics());
  for (const route of routes) {
    const pathParameters = route.parameters.filter((parameter) => parameter.in === "path");
    if (pathParameters.length === route.path.split("{").length - 1) continue;
    diagnostics.error("audience", {
      message: `The audience ${quoted(audienceSchema.audience ?? "")} can see the route of ${quoted(route.field.name)}, but not all of the arguments in its path.`,
      at: pathSpanOf(route),
      hint: "Move @audience from the argument to the field.",
    });
  }
  return routes;
}
