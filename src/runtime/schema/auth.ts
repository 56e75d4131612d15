import {
  defaultFieldResolver,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isObjectType,
} from "graphql";
import { StandardError } from "../errors/standard.js";
import { isThenable } from "../thenable.js";

type Resolve = GraphQLFieldResolver<unknown, unknown>;
export type ScopesOf = (context: never) => unknown;

/** What a caller holds: scopes, nothing as no one is signed in, or the failure to find out. */
type Grant = ReadonlySet<unknown> | undefined | { readonly cause: unknown };

function toGrant(scopes: unknown): Grant {
  if (scopes === null || scopes === undefined) return undefined;
  // A string is iterable too, as its letters.
  if (typeof scopes === "object" && Symbol.iterator in scopes) return new Set(scopes as Iterable<unknown>);
  throw new TypeError("scopes() must give a list of scopes, null or undefined.");
}

function ask(scopesOf: ScopesOf, context: unknown): Grant | Promise<Grant> {
  try {
    const scopes = scopesOf(context as never);
    return isThenable(scopes)
      ? Promise.resolve(scopes)
          .then(toGrant)
          .catch((cause: unknown) => ({ cause }))
      : toGrant(scopes);
  } catch (cause) {
    return { cause };
  }
}

function demand(needed: readonly string[], grant: Grant): void {
  if (grant === undefined) throw StandardError.UNAUTHENTICATED();
  if ("cause" in grant) throw StandardError.PERMISSION_DENIED({}, grant);
  if (!needed.every((scope) => grant.has(scope))) throw StandardError.PERMISSION_DENIED();
}

/**
 * An object that is new for each execution, as a context need not be. A subscription's events may share their
 * variables and even their value, but each has its own path to the one root field.
 */
function executionOf({ operation, variableValues, path }: GraphQLResolveInfo): object {
  if (operation.operation !== "subscription") return variableValues;
  let root = path;
  while (root.prev) root = root.prev;
  return root;
}

/** Wraps the fields that `@auth` guards. */
export function guardFields(
  schema: GraphQLSchema,
  needs: Readonly<Record<string, readonly string[]>>,
  scopesOf: ScopesOf,
): void {
  const grants = new WeakMap<object, { context: unknown; grant: Grant | Promise<Grant> }>();
  function grantFor(context: unknown, info: GraphQLResolveInfo): Grant | Promise<Grant> {
    const execution = executionOf(info);
    const known = grants.get(execution);
    if (known && known.context === context) return known.grant;
    const entry = { context, grant: ask(scopesOf, context) };
    grants.set(execution, entry);
    if (entry.grant instanceof Promise) entry.grant.then((settled) => Object.assign(entry, { grant: settled }));
    return entry.grant;
  }

  function guarded(needed: readonly string[], resolve: Resolve): Resolve {
    return (parent, args, context, info) => {
      const grant = grantFor(context, info);
      function proceed(settled: Grant): unknown {
        demand(needed, settled);
        return resolve(parent, args, context, info);
      }
      return grant instanceof Promise ? grant.then(proceed) : proceed(grant);
    };
  }

  for (const [coordinate, needed] of Object.entries(needs)) {
    const [typeName = "", fieldName = ""] = coordinate.split(".");
    const type = schema.getType(typeName);
    const field = isObjectType(type) ? type.getFields()[fieldName] : undefined;
    if (!field) continue;
    field.resolve = guarded(needed, field.resolve ?? defaultFieldResolver);
    if (field.subscribe) field.subscribe = guarded(needed, field.subscribe);
  }
}
