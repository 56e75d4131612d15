import type { Composition } from "../../../model/composition.js";
import { isAbstract } from "../../../model/elements.js";
import type { TypeRef } from "../../../model/schema.js";
import { scopesOf } from "../../auth/scopes.js";
import type { Route, Selection } from "../model.js";
import { routesOf } from "../model.js";
import type { Json } from "./json.js";

/**
 * One field of a route that has `@auth`. `fails` says whether a request without the scopes fails as a whole: always,
 * only for some results, or never.
 */
export interface RouteGuard {
  readonly scopes: readonly string[];
  readonly fails: "always" | "sometimes" | "never";
}

const BEARER = { bearerAuth: { type: "http", scheme: "bearer" } };

/**
 * Collects the guards in a selection. A denied field becomes null, and that null propagates up to the nearest nullable
 * parent. The request only fails if there is no such parent.
 */
function guardsIn(
  composition: Composition,
  type: TypeRef,
  selection: Selection | undefined,
  outer: RouteGuard["fails"],
): RouteGuard[] {
  if (!selection) return [];
  const hasNullableItems = type.nonNull.slice(1).includes(false);
  // A list may be empty, and an abstract type's value may be a member that lacks the guarded field.
  const isAlwaysReached = type.nonNull.length === 1 && !isAbstract(selection.type);
  const inner = hasNullableItems || outer === "never" ? "never" : isAlwaysReached ? outer : "sometimes";
  return selection.branches.flatMap(({ fields }) =>
    fields.flatMap(({ field, selection: subselection }) => {
      if (!field) return [];
      const fails = field.type.nonNull[0] ? inner : "never";
      const scopes = scopesOf(composition).get(field);
      return [
        ...(scopes ? [{ scopes, fails } as const] : []),
        ...guardsIn(composition, field.type, subselection, fails),
      ];
    }),
  );
}

export function guardsOf(composition: Composition, { field, selection }: Route): RouteGuard[] {
  const scopes = scopesOf(composition).get(field);
  const rootGuards: RouteGuard[] = scopes ? [{ scopes, fails: "always" }] : [];
  return [...rootGuards, ...guardsIn(composition, field.type, selection, "always")];
}

/** Labels that viewers show beside the route: the scopes without which a request always fails. */
export function badgesOf(guards: readonly RouteGuard[]): Json[] | undefined {
  const required = guards.filter(({ fails }) => fails === "always");
  if (required.length === 0) return undefined;
  const scopes = [...new Set(required.flatMap((guard) => guard.scopes))].filter(Boolean).sort();
  return (scopes.length > 0 ? scopes : ["signed in"]).map((name) => ({ name }));
}

export function securitySchemesOf(composition: Composition): Json | undefined {
  const configured = composition.project.config.openapi?.securitySchemes ?? {};
  if (Object.keys(configured).length > 0) return configured;
  return routesOf(composition).some((route) => guardsOf(composition, route).length > 0) ? BEARER : undefined;
}

/**
 * The operation's security alternatives: first the minimum that gets a response, then the one that gets every field.
 * Both include the requirements that the config sets for all routes.
 */
export function securityOf({ project }: Composition, guards: readonly RouteGuard[]): Json[] | undefined {
  const { security = [], securitySchemes = {} } = project.config.openapi ?? {};
  if (guards.length === 0) return security.length > 0 ? security : undefined;
  const names = Object.keys(Object.keys(securitySchemes).length > 0 ? securitySchemes : BEARER);
  const notAlwaysRequired = names.filter((name) => !security.some((requirement) => Object.hasOwn(requirement, name)));
  const levels = [guards.filter(({ fails }) => fails === "always"), guards];
  const requirements = levels.flatMap((level) =>
    (security.length > 0 ? security : [{}]).flatMap((base: Record<string, string[]>) => {
      if (level.length === 0) return [base];
      const schemeNames = notAlwaysRequired.length > 0 ? notAlwaysRequired : Object.keys(base);
      const scopes = level.flatMap((guard) => guard.scopes);
      return schemeNames.map((name) => ({ ...base, [name]: [...new Set([...(base[name] ?? []), ...scopes])].sort() }));
    }),
  );
  return [...new Map(requirements.map((requirement) => [JSON.stringify(requirement), requirement])).values()];
}
