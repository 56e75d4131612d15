import type { Composition } from "../../model/composition.js";
import type { Explanation } from "../../model/explanation.js";
import { parameterIn } from "../../runtime/http/protocol.js";
import { methodAndPathOf, type Route, routesOf } from "./model.js";
import { printSelection } from "./print-selection.js";

export function explainRoute(route: Route | undefined): Explanation["details"] {
  if (!route) return {};
  return {
    route: `${methodAndPathOf(route)} (${route.operation === "subscription" ? "an event stream" : route.status})`,
    parameters: route.parameters.map(({ in: source, name }) => [name, source]),
    selection: route.selection && printSelection(route.selection),
  };
}

/**
 * Finds the routes that match a text such as `GET /users/{id}`. The method is optional, and the path may also be a
 * concrete one, such as `/users/7` from a log.
 */
export function findRoutes(composition: Composition, name: string): Route[] {
  const [, method, path] = /^(?:([a-z]+)\s+)?(\/[^?]*)/i.exec(name) ?? [];
  if (path === undefined) return [];
  const segmentsOf = (text: string): string[] => text.replace(/\/$/, "").split("/");
  const given = segmentsOf(path);
  const matches = routesOf(composition).filter((route) => {
    const segments = segmentsOf(route.path);
    if (segments.length !== given.length || route.method !== (method?.toUpperCase() ?? route.method)) return false;
    return segments.every((segment, index) => segment === given[index] || parameterIn(segment));
  });
  // As in the handler, a fixed segment takes precedence over a parameter.
  const rankOf = (route: Route): string =>
    route.path.replace(/[^/]+/g, (segment) => (parameterIn(segment) ? "1" : "0"));
  return matches.filter(
    (route) => !matches.some((other) => other.method === route.method && rankOf(other) < rankOf(route)),
  );
}
