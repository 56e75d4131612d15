// What REST clients see. They know a route by its method and its path, whichever field serves it.

import { listOf, quoted } from "../../diagnostics/wording.js";
import type { Difference, SchemaVersion } from "../../model/changes/difference.js";
import type { ChangeKind, Level } from "../../model/changes/schema-change.js";
import type { Composition } from "../../model/composition.js";
import { isRequired } from "../../model/elements.js";
import { printType } from "../../model/print.js";
import { type Sent, sentOnlyBy } from "./diff-responses.js";
import { addressOf, coordinateOf, type Route, type RouteParameter, routesOf } from "./model.js";
import { patternOf } from "./paths.js";

const NOUNS = { path: "path parameter", header: "header", query: "query parameter", body: "body field" };

interface Served extends Route {
  readonly coordinate: string;
  readonly address: string;
}

function servedRoutesOf(composition: Composition): Served[] {
  return routesOf(composition).map((route) => ({
    ...route,
    coordinate: coordinateOf(composition, route),
    address: addressOf(route),
  }));
}

function says({ coordinate, address }: Served, level: Level, kind: ChangeKind, words: string): Difference {
  return { level, kind, coordinate, message: `The route ${address} ${words}.` };
}

/** By where a request carries each. A path parameter's name is not sent, and a header's has no case. */
function slotsOf({ parameters, path }: Route): Map<string, RouteParameter> {
  function slotOf({ in: source, name }: RouteParameter): string {
    if (source === "path") return `path ${path.split("/").indexOf(`{${name}}`)}`;
    return `${source} ${source === "header" ? name.toLowerCase() : name}`;
  }
  return new Map(parameters.map((parameter) => [slotOf(parameter), parameter]));
}

/** What the field's own arguments gained or lost is reported as a change of the schema. */
function* brokenParameters(old: Served, now: Served): Iterable<string> {
  const isSameField = old.coordinate === now.coordinate;
  const [olds, nows] = [slotsOf(old), slotsOf(now)];
  const named = (parameter: RouteParameter): string => `the ${NOUNS[parameter.in]} ${quoted(parameter.name)}`;
  const shapeOf = ({ arg }: RouteParameter): string => printType(arg.type).replace(/!$/, "");
  for (const [slot, was] of olds) {
    const is = nows.get(slot);
    const moved = isSameField ? now.parameters.find(({ arg }) => arg.name === was.arg.name) : undefined;
    if (moved && moved !== is)
      yield `now takes ${named(was)} ${moved.in === "path" ? "from another part of the path" : `as ${named(moved)}`}`;
    else if (!isSameField && !is) yield `no longer takes ${named(was)}`;
    else if (is && !moved && shapeOf(is) !== shapeOf(was)) yield `now takes ${named(was)} as \`${shapeOf(is)}\``;
  }
  for (const [slot, is] of isSameField ? [] : nows) {
    const was = olds.get(slot);
    if (is.in !== "path" && isRequired(is.arg) && !(was && isRequired(was.arg))) yield `now requires ${named(is)}`;
  }
}

function* compareResults(old: Served, now: Served, before: SchemaVersion, after: SchemaVersion): Iterable<Difference> {
  // A field that came or went is reported once, not for each route that sends it.
  const listed = (sent: Iterable<Sent>, other: SchemaVersion): string[] => [
    ...new Set(
      [...sent].filter(({ coordinate }) => !coordinate || other.elements.has(coordinate)).map(({ text }) => text),
    ),
  ];
  const lost = listed(sentOnlyBy(old, now), after);
  const gained = listed(sentOnlyBy(now, old), before);
  if (lost.length > 0) yield says(now, "breaking", "route-selection", `no longer sends ${listOf(lost, "or")}`);
  else if (gained.length > 0) yield says(now, "safe", "route-selection", `now sends ${listOf(gained, "and")}`);
}

function* compareRoute(old: Served, now: Served, before: SchemaVersion, after: SchemaVersion): Iterable<Difference> {
  if (old.coordinate !== now.coordinate) {
    const words = `now runs ${quoted(now.coordinate)}, not ${quoted(old.coordinate)}`;
    const isStream = [old, now].some(({ operation }) => operation === "subscription");
    yield says(now, isStream && old.operation !== now.operation ? "breaking" : "dangerous", "route-field", words);
  }
  if (old.status !== now.status)
    yield says(now, "breaking", "route-status", `changed its status from ${old.status} to ${now.status}`);
  yield* compareResults(old, now, before, after);
}

export function* compareRoutes(before: SchemaVersion, after: SchemaVersion): Iterable<Difference> {
  if (!before.composition || !after.composition) return;
  const [olds, nows] = [servedRoutesOf(before.composition), servedRoutesOf(after.composition)];
  const [from, to] = [before.composition, after.composition].map(({ project }) => project.config.errorFormat);
  if (from !== to && olds.length > 0 && nows.length > 0) {
    const message = `The routes' error format changed from "${from}" to "${to}".`;
    yield { level: "breaking", kind: "route-format", coordinate: "errorFormat", message };
  }

  const fresh = new Map(nows.map((route) => [patternOf(route.address), route]));
  const gone: Served[] = [];
  for (const old of olds) {
    const now = fresh.get(patternOf(old.address));
    if (!now) {
      gone.push(old);
      continue;
    }
    fresh.delete(patternOf(old.address));
    yield* compareRoute(old, now, before, after);
    const broken = [...brokenParameters(old, now)];
    if (broken.length > 0) yield says(now, "breaking", "route-parameter", broken.join(", and "));
  }

  const added = new Map([...fresh.values()].map((route) => [route.coordinate, route]));
  for (const old of gone) {
    const now = added.get(old.coordinate);
    added.delete(old.coordinate);
    if (now)
      yield* [
        says(old, "breaking", "route-moved", `moved to ${now.address}`),
        ...compareRoute(old, now, before, after),
      ];
    else yield says(old, "breaking", "route-removed", "was removed");
  }
  for (const route of added.values()) yield says(route, "safe", "route-added", "was added");
}
