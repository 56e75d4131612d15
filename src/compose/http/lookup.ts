import type { Composition, Field } from "../model.js";
import type { Route } from "./model.js";

export function routeOf({ routes }: Composition, field: Field): Route | undefined {
  return routes.find((route) => route.field === field);
}

/** `GET /users/{id}`. */
export function addressOf({ method, path }: Route): string {
  return `${method} ${path}`;
}

/** `Query.user`. */
export function coordinateOf({ roots }: Composition, { operation, field }: Route): string {
  return `${roots.get(operation)?.name}.${field.name}`;
}
