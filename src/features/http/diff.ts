// Finds the changes that affect REST clients. They identify a route by its method and path, not by its field.

import { listOf, quoted } from "../../diagnostics/wording.js";
import type { Difference, SchemaVersion } from "../../model/changes/difference.js";
import type { ChangeKind, Level } from "../../model/changes/schema-change.js";
import type { Composition } from "../../model/composition.js";
import { isRequired } from "../../model/elements.js";
import { printType } from "../../model/print.js";
import { type ResponsePart, selectedDifferently, sentOnlyBy } from "./diff-responses.js";
import { coordinateOf, methodAndPathOf, patternOf, type Route, type RouteParameter, routesOf } from "./model.js";

const NOUNS = { path: "path parameter", header: "header", query: "query parameter", body: "body field" };

interface NamedRoute extends Route {
  readonly coordinate: string;
  readonly methodAndPath: string;
}

function namedRoutesOf(composition: Composition): NamedRoute[] {
  return routesOf(composition).map((route) => ({
    ...route,
    coordinate: coordinateOf(composition, route),
    methodAndPath: methodAndPathOf(route),
  }));
}

function routeChange(
  { coordinate, methodAndPath }: NamedRoute,
  level: Level,
  kind: ChangeKind,
  description: string,
): Difference {
  return { level, kind, coordinate, message: `The route ${methodAndPath} ${description}.` };
}

/**
 * Keys the parameters by their position in a request. Path parameters go by index, because their names are not sent,
 * and header names are case-insensitive.
 */
function parametersByPosition({ parameters, path }: Route): Map<string, RouteParameter> {
  function positionOf({ in: source, name }: RouteParameter): string {
    if (source === "path") return `path ${path.split("/").indexOf(`{${name}}`)}`;
    return `${source} ${source === "header" ? name.toLowerCase() : name}`;
  }
  return new Map(parameters.map((parameter) => [positionOf(parameter), parameter]));
}

/** Describes breaking parameter changes. Changes to the field's arguments are left to the schema comparison. */
function* breakingParameterChanges(old: NamedRoute, current: NamedRoute): Iterable<string> {
  const isSameField = old.coordinate === current.coordinate;
  const [oldParameters, newParameters] = [parametersByPosition(old), parametersByPosition(current)];
  const describe = (parameter: RouteParameter): string => `the ${NOUNS[parameter.in]} ${quoted(parameter.name)}`;
  const typeOf = ({ arg }: RouteParameter): string => printType(arg.type).replace(/!$/, "");
  for (const [position, oldParameter] of oldParameters) {
    const newParameter = newParameters.get(position);
    const moved = isSameField ? current.parameters.find(({ arg }) => arg.name === oldParameter.arg.name) : undefined;
    if (moved && moved !== newParameter)
      yield `now takes ${describe(oldParameter)} ${moved.in === "path" ? "from another part of the path" : `as ${describe(moved)}`}`;
    else if (!isSameField && !newParameter) yield `no longer takes ${describe(oldParameter)}`;
    else if (newParameter && !moved && typeOf(newParameter) !== typeOf(oldParameter))
      yield `now takes ${describe(oldParameter)} as \`${typeOf(newParameter)}\``;
  }
  for (const [position, newParameter] of isSameField ? [] : newParameters) {
    const oldParameter = oldParameters.get(position);
    if (newParameter.in !== "path" && isRequired(newParameter.arg) && !(oldParameter && isRequired(oldParameter.arg)))
      yield `now requires ${describe(newParameter)}`;
  }
}

function* compareResults(
  old: NamedRoute,
  current: NamedRoute,
  before: SchemaVersion,
  after: SchemaVersion,
): Iterable<Difference> {
  // The schema comparison reports an added or removed field once, so do not repeat it for each route.
  const describeParts = (parts: Iterable<ResponsePart>, other: SchemaVersion): string[] => [
    ...new Set(
      [...parts].filter(({ coordinate }) => !coordinate || other.elements.has(coordinate)).map(({ text }) => text),
    ),
  ];
  const lost = describeParts(sentOnlyBy(old, current), after);
  const gained = describeParts(sentOnlyBy(current, old), before);
  const changed = [...new Set(selectedDifferently(old.selection, current.selection))];
  if (lost.length > 0)
    yield routeChange(current, "breaking", "route-selection", `no longer sends ${listOf(lost, "or")}`);
  else if (changed.length > 0)
    yield routeChange(current, "dangerous", "route-selection", `now selects ${listOf(changed, "and")} differently`);
  else if (gained.length > 0)
    yield routeChange(current, "safe", "route-selection", `now sends ${listOf(gained, "and")}`);
}

/** A client listens for events by name, so it silently misses those that are renamed. */
function renamedEvents(old: Route, current: Route): Set<string> {
  const [onlyName] = old.eventNames.size === 1 && current.eventNames.size === 1 ? current.eventNames.values() : [];
  return new Set(
    [...old.eventNames].flatMap(([type, oldName]) => {
      const newName = current.eventNames.get(type) ?? onlyName ?? oldName;
      return newName === oldName ? [] : `renamed the event ${quoted(oldName)} to ${quoted(newName)}`;
    }),
  );
}

function* compareRoute(
  old: NamedRoute,
  current: NamedRoute,
  before: SchemaVersion,
  after: SchemaVersion,
): Iterable<Difference> {
  if (old.coordinate !== current.coordinate) {
    const description = `now runs ${quoted(current.coordinate)}, not ${quoted(old.coordinate)}`;
    const isStream = [old, current].some(({ operation }) => operation === "subscription");
    yield routeChange(
      current,
      isStream && old.operation !== current.operation ? "breaking" : "dangerous",
      "route-field",
      description,
    );
  }
  if (old.status !== current.status)
    yield routeChange(
      current,
      "breaking",
      "route-status",
      `changed its status from ${old.status} to ${current.status}`,
    );
  const [oldMessage, newMessage] = [old.message ?? "OK", current.message ?? "OK"];
  const isNumeric = [before, after].every(({ composition }) => composition?.project.config.errorFormat === "numeric");
  if (isNumeric && old.status === current.status && oldMessage !== newMessage) {
    const description = `changed its success message from ${quoted(oldMessage)} to ${quoted(newMessage)}`;
    yield routeChange(current, "dangerous", "route-format", description);
  }
  for (const description of renamedEvents(old, current))
    yield routeChange(current, "breaking", "route-format", description);
  yield* compareResults(old, current, before, after);
}

/** Whether some request matches both routes and goes to the first. The first literal segment takes priority. */
function takesRequestsFrom(route: Route, other: Route): boolean {
  const [own, others] = [patternOf(route.path).split("/"), patternOf(other.path).split("/")];
  if (route.method !== other.method || own.length !== others.length) return false;
  const differing = own.map((segment, index) => [segment, others[index]]).filter(([a, b]) => a !== b);
  return differing[0]?.[1] === "{}" && differing.every((pair) => pair.includes("{}"));
}

export function* compareRoutes(before: SchemaVersion, after: SchemaVersion): Iterable<Difference> {
  if (!before.composition || !after.composition) return;
  const [oldRoutes, newRoutes] = [namedRoutesOf(before.composition), namedRoutesOf(after.composition)];
  const unmatchedNew = new Map(newRoutes.map((route) => [patternOf(route.methodAndPath), route]));
  const unmatchedOld: NamedRoute[] = [];
  for (const old of oldRoutes) {
    const current = unmatchedNew.get(patternOf(old.methodAndPath));
    if (!current) {
      unmatchedOld.push(old);
      continue;
    }
    unmatchedNew.delete(patternOf(old.methodAndPath));
    yield* compareRoute(old, current, before, after);
    const broken = [...breakingParameterChanges(old, current)];
    if (broken.length > 0) yield routeChange(current, "breaking", "route-parameter", broken.join(", and "));
  }

  const added = new Map([...unmatchedNew.values()].map((route) => [route.coordinate, route]));
  for (const old of unmatchedOld) {
    const current = added.get(old.coordinate);
    added.delete(old.coordinate);
    if (current)
      yield* [
        routeChange(old, "breaking", "route-moved", `moved to ${current.methodAndPath}`),
        ...compareRoute(old, current, before, after),
      ];
    else yield routeChange(old, "breaking", "route-removed", "was removed");
  }
  for (const route of added.values()) {
    const shadowed = oldRoutes.find((old) => takesRequestsFrom(route, old));
    if (shadowed)
      yield routeChange(
        route,
        "dangerous",
        "route-added",
        `was added, and takes requests from ${shadowed.methodAndPath}`,
      );
    else yield routeChange(route, "safe", "route-added", "was added");
  }
}
