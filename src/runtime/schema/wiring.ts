// The data that a generated `server` file passes to the runtime. Files from every earlier release must keep working, so
// keys are only ever added. Schema elements are named by coordinate: `User.name`, `Query.user(id:)`.

import type { DocumentNode, GraphQLFieldResolver, GraphQLSchema } from "graphql";
import type { HttpWiring } from "./http-wiring.js";

/** The resolvers, scalar implementations and enum values that the modules supplied, by schema coordinate. */
export type ResolverMap = ReadonlyMap<string, unknown>;

export interface ModuleWiring {
  readonly required?: readonly string[];
  /** `User.*` means every field of `User` that no module lists by name. */
  readonly optional?: readonly string[];
}

export interface ListWiring {
  /** The type of the rows. */
  readonly of: string;
  /** The property for the row's `id` field, if it has another name. False if the list's readers may not see `id`. */
  readonly id?: string | boolean;
  readonly default?: number;
  /** Absent for a field that only takes a filter. */
  readonly max?: number;
  readonly orderBy?: readonly string[];
}

/** A TypeScript type that is a union of primitives. */
export interface PrimitiveWiring {
  /** The types whose values are all allowed, as `typeof` names them. */
  readonly types?: readonly string[];
  /** The literal types. */
  readonly values?: readonly (string | number | boolean)[];
}

export interface Wiring {
  /** See `WIRING_VERSION`. The first release wrote none. */
  readonly version?: number;
  readonly modules: Readonly<Record<string, ModuleWiring>>;
  /** The TypeScript property for each field, argument or input field whose property differs from its name. */
  readonly properties?: Readonly<Record<string, string>>;
  /** Maps each field that `@inherit` added to the interface field that it came from. */
  readonly inherited?: Readonly<Record<string, string>>;
  /** The code that resolvers use for each value of an error catalog, if it differs from the value's name. */
  readonly codes?: Readonly<Record<string, string>>;
  /** The scopes that `@auth` requires, for each guarded field. */
  readonly scopes?: Readonly<Record<string, readonly string[]>>;
  /** Each field that is paginated, or whose argument `filter` is a derived filter. */
  readonly lists?: Readonly<Record<string, ListWiring>>;
  /**
   * For each row type in `lists`, the fields that clients can filter or sort by. Each field has its value kind and, if
   * it is sortable, its name in `orderBy` values.
   */
  readonly listed?: Readonly<Record<string, Readonly<Record<string, readonly string[]>>>>;
  /** For each error that is restricted to some audiences, those audiences. */
  readonly limitedErrors?: Readonly<Record<string, readonly string[]>>;
  /** True if the config has `"strict": true`. */
  readonly strict?: boolean;
  /** Only under `strict`: the input type of each scalar that is typed as a primitive. */
  readonly primitives?: Readonly<Record<string, PrimitiveWiring>>;
}

/** Spread this object first, so that generated files list the keys in a fixed order, whichever feature adds them. */
export const WIRING_KEY_ORDER: Readonly<Record<keyof Wiring, undefined>> = {
  version: undefined,
  modules: undefined,
  properties: undefined,
  inherited: undefined,
  codes: undefined,
  scopes: undefined,
  limitedErrors: undefined,
  lists: undefined,
  listed: undefined,
  strict: undefined,
  primitives: undefined,
};

type Resolve = GraphQLFieldResolver<unknown, unknown>;

/** Wraps a resolver in a check of the caller's scopes. */
export type Guard = (scopes: readonly string[], resolve: Resolve) => Resolve;

/** A schema that has its resolvers, but not yet its guards. */
export interface AssembledSchema {
  readonly schema: GraphQLSchema;
  /** The same as `schema`, unless that is one audience's schema. */
  readonly fullSchema: GraphQLSchema;
  /** The SDL of `schema`. */
  readonly typeDefs: string;
  readonly wiring: Wiring;
  readonly resolverMap: ResolverMap;
  readonly guard: Guard | undefined;
}

/** Code that only some projects need. A generated file passes it in, so that a bundler can leave it out of the others. */
export interface SchemaPlugin {
  readonly parse?: ((typeDefs: string) => DocumentNode) | undefined;
  attach(assembled: AssembledSchema): void;
}

/** The data that only some projects pass to the runtime. */
export interface Extras {
  readonly plugin?: SchemaPlugin;
  /** Default scalar implementations, used unless a module supplies its own. */
  readonly scalars?: Readonly<Record<string, unknown>>;
  /** The routes of each audience, or of the whole schema if there are no audiences. */
  readonly http?: readonly HttpWiring[];
  /** The SDL of each audience. */
  readonly audiences?: Readonly<Record<string, string>>;
}
