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

/** Wraps the fields that `@auth` guards. */
export function guardFields(
  schema: GraphQLSchema,
  needs: Readonly<Record<string, readonly string[]>>,
  scopesOf: ScopesOf,
): void {
  // Asked once for each execution, and so again for each event of a subscription. A context may outlive both.
  const grants = new WeakMap<object, { context: unknown; root: unknown; grant: Grant | Promise<Grant> }>();
  function grantFor(context: unknown, { variableValues, rootValue }: GraphQLResolveInfo): Grant | Promise<Grant> {
    const known = grants.get(variableValues);
    if (known && known.context === context && known.root === rootValue) return known.grant;
    const entry = { context, root: rootValue, grant: ask(scopesOf, context) };
    grants.set(variableValues, entry);
    if (entry.grant instanceof Promise) entry.grant.then((settled) => Object.assign(entry, { grant: settled }));
    return entry.grant;
  }

  function guarded(needed: readonly string[], resolve: Resolve, isEvent = false): Resolve {
    return (parent, args, context, info) => {
      // Two events can be the same value, so an event never reuses an answer.
      if (isEvent) grants.delete(info.variableValues);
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
    field.resolve = guarded(needed, field.resolve ?? defaultFieldResolver, field.subscribe !== undefined);
    if (field.subscribe) field.subscribe = guarded(needed, field.subscribe);
  }
}
