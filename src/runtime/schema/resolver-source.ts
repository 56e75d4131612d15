// Says what a field's resolver does behind createSchema's own wrappers, so that gqlx/postgres can read only what a
// query needs. A resolver without a source may look at anything in its parent: a hand-written one, or any resolver
// that a middleware has wrapped.
import { defaultFieldResolver, type GraphQLField, type GraphQLSchema, isObjectType } from "graphql";
import type { MapArguments } from "./argument-mapper.js";

export interface ResolverSource {
  /** The property of the parent that the resolver returns. */
  readonly property?: string;
  /** What the resolver loads, if gqlx/postgres made it. */
  readonly tableField?: object;
  /** Converts graphql's arguments to the ones that the resolver gets. */
  readonly mapArguments?: MapArguments | undefined;
  /** True if `@auth` may keep the resolver from running. */
  readonly isGuarded?: boolean;
}

type Field = GraphQLField<unknown, unknown>;

// Registered symbols, because two packages may each have their own copy of the runtime.
const SOURCE = Symbol.for("gqlx.resolverSource");
const PINNED = Symbol.for("gqlx.pinnedSource");

export function sourceOf(resolve: object | undefined): ResolverSource | undefined {
  return resolve && Reflect.get(resolve, SOURCE);
}

/** The property is not enumerable, so that a wrapper which copies its resolver's properties does not get it. */
export function withSource<Resolve extends object>(resolve: Resolve, source: ResolverSource | undefined): Resolve {
  return source ? Object.defineProperty(resolve, SOURCE, { value: source }) : resolve;
}

export function sourceOfField(field: Field): ResolverSource | undefined {
  if (PINNED in field) return Reflect.get(field, PINNED) as ResolverSource | undefined;
  const { resolve = defaultFieldResolver } = field;
  return resolve === defaultFieldResolver ? { property: field.name } : sourceOf(resolve);
}

/** Whether a resolver with a source may get other arguments than the query's, from a plugin of Apollo Server. */
export function mayChangeArguments(schema: GraphQLSchema): boolean {
  return PINNED in schema;
}

/** Keeps each field's present source for good. Apollo Server wraps every resolver before its first execution. */
export function pinSources(schema: GraphQLSchema): void {
  if (PINNED in schema) return;
  Object.defineProperty(schema, PINNED, { value: true });
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith("__")) continue;
    for (const field of Object.values(type.getFields()))
      if (!(PINNED in field)) Object.defineProperty(field, PINNED, { value: sourceOfField(field) });
  }
}
