import type { Composition } from "../../../model/composition.js";
import { isAbstract } from "../../../model/elements.js";
import type { TypeRef } from "../../../model/schema.js";
import { scopesOf } from "../../auth/scopes.js";
import type { Route, Selection } from "../model.js";
import { routesOf } from "../model.js";
import type { Json } from "./json.js";

/** One guarded field of a route. Without its scopes the request fails always, for some results, or never. */
export interface Guard {
  readonly scopes: readonly string[];
  readonly fails: "always" | "sometimes" | "never";
}

const BEARER = { bearerAuth: { type: "http", scheme: "bearer" } };

/** A refused field is null, and so is what holds it, up to the nearest that may be. */
function guardsIn(
  composition: Composition,
  type: TypeRef,
  selection: Selection | undefined,
  outer: Guard["fails"],
): Guard[] {
  if (!selection) return [];
  const stopsInList = type.nonNull.slice(1).includes(false);
  // A list may be empty, and an abstract type's value may be of a member without the guarded field.
  const isAlwaysReached = type.nonNull.length === 1 && !isAbstract(selection.type);
  const inner = stopsInList || outer === "never" ? "never" : isAlwaysReached ? outer : "sometimes";
  return selection.branches.flatMap(({ fields }) =>
    fields.flatMap(({ field, selection: below }) => {
      if (!field) return [];
      const fails = field.type.nonNull[0] ? inner : "never";
      const scopes = scopesOf(composition).get(field);
      return [...(scopes ? [{ scopes, fails } as const] : []), ...guardsIn(composition, field.type, below, fails)];
    }),
  );
}

export function guardsOf(composition: Composition, { field, selection }: Route): Guard[] {
  const scopes = scopesOf(composition).get(field);
  const own: Guard[] = scopes ? [{ scopes, fails: "always" }] : [];
  return [...own, ...guardsIn(composition, field.type, selection, "always")];
}

export function securitySchemesOf(composition: Composition): Json | undefined {
  const configured = composition.project.config.openapi?.securitySchemes ?? {};
  if (Object.keys(configured).length > 0) return configured;
  return routesOf(composition).some((route) => guardsOf(composition, route).length > 0) ? BEARER : undefined;
}

/** The least that gets an answer, then what gets every field. Each adds to what the config asks of all routes. */
export function securityOf({ project }: Composition, guards: readonly Guard[]): Json[] | undefined {
  const { security = [], securitySchemes = {} } = project.config.openapi ?? {};
  if (guards.length === 0) return security.length > 0 ? security : undefined;
  const names = Object.keys(Object.keys(securitySchemes).length > 0 ? securitySchemes : BEARER);
  const notForAll = names.filter((name) => !security.some((requirement) => Object.hasOwn(requirement, name)));
  const levels = [guards.filter(({ fails }) => fails === "always"), guards];
  const requirements = levels.flatMap((level) =>
    (security.length > 0 ? security : [{}]).flatMap((base: Record<string, string[]>) => {
      if (level.length === 0) return [base];
      const own = notForAll.length > 0 ? notForAll : Object.keys(base);
      const scopes = level.flatMap((guard) => guard.scopes);
      return own.map((name) => ({ ...base, [name]: [...new Set([...(base[name] ?? []), ...scopes])].sort() }));
    }),
  );
  return [...new Map(requirements.map((requirement) => [JSON.stringify(requirement), requirement])).values()];
}
