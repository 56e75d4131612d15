import { defaultFieldResolver, type GraphQLResolveInfo, type GraphQLSchema, isObjectType } from "graphql";
import { StandardError } from "../errors/standard.js";
import { executionKey } from "../execution-key.js";
import { isThenable } from "../type-guards.js";
import { sourceOf, withSource } from "./resolver-source.js";
import type { Guard } from "./wiring.js";

export type GetScopes = (context: never) => unknown;

/** The caller's scopes, undefined if no one is signed in, or the error that the `scopes` function threw. */
type CallerScopes = ReadonlySet<unknown> | undefined | { readonly cause: unknown };

function toCallerScopes(scopes: unknown): CallerScopes {
  if (scopes === null || scopes === undefined) return undefined;
  // The object check excludes strings, which would iterate as characters.
  if (typeof scopes === "object" && Symbol.iterator in scopes) return new Set(scopes as Iterable<unknown>);
  throw new TypeError("scopes() must return a list of scopes, null or undefined.");
}

function loadScopes(getScopes: GetScopes, context: unknown): CallerScopes | Promise<CallerScopes> {
  try {
    const scopes = getScopes(context as never);
    return isThenable(scopes)
      ? Promise.resolve(scopes)
          .then(toCallerScopes)
          .catch((cause: unknown) => ({ cause }))
      : toCallerScopes(scopes);
  } catch (cause) {
    return { cause };
  }
}

function assertScopes(required: readonly string[], granted: CallerScopes): void {
  if (granted === undefined) throw StandardError.UNAUTHENTICATED();
  if ("cause" in granted) throw StandardError.PERMISSION_DENIED({}, granted);
  if (!required.every((scope) => granted.has(scope))) throw StandardError.PERMISSION_DENIED();
}

/** `getScopes` is called once for each execution, however many fields are guarded. */
export function createGuard(getScopes: GetScopes): Guard {
  const cache = new WeakMap<object, { context: unknown; granted: CallerScopes | Promise<CallerScopes> }>();
  function scopesFor(context: unknown, info: GraphQLResolveInfo): CallerScopes | Promise<CallerScopes> {
    const execution = executionKey(info);
    const cached = cache.get(execution);
    if (cached && cached.context === context) return cached.granted;
    const entry = { context, granted: loadScopes(getScopes, context) };
    cache.set(execution, entry);
    if (entry.granted instanceof Promise) entry.granted.then((resolved) => Object.assign(entry, { granted: resolved }));
    return entry.granted;
  }

  return (required, resolve) => {
    return (parent, args, context, info) => {
      const granted = scopesFor(context, info);
      function proceed(resolved: CallerScopes): unknown {
        assertScopes(required, resolved);
        return resolve(parent, args, context, info);
      }
      return granted instanceof Promise ? granted.then(proceed) : proceed(granted);
    };
  };
}

/** Wraps the resolver of each `@auth` field in a check of the caller's scopes. */
export function guardFields(
  schema: GraphQLSchema,
  requiredScopes: Readonly<Record<string, readonly string[]>>,
  guarded: Guard,
): void {
  for (const [coordinate, required] of Object.entries(requiredScopes)) {
    const [typeName = "", fieldName = ""] = coordinate.split(".");
    const type = schema.getType(typeName);
    const field = isObjectType(type) ? type.getFields()[fieldName] : undefined;
    if (!field) continue;
    const source = sourceOf(field.resolve);
    const resolve = guarded(required, field.resolve ?? defaultFieldResolver);
    field.resolve = withSource(resolve, source && { ...source, isGuarded: true });
    if (field.subscribe) field.subscribe = guarded(required, field.subscribe);
  }
}
