// What a generated `server` file passes to the runtime. Files from every earlier release must keep working,
// so keys are only ever added. Things are named by schema coordinate: `User.name`, `Query.user(id:)`.

import type { HttpWiring } from "./http-wiring.js";

export interface ModuleWiring {
  readonly required?: readonly string[];
  /** `User.*` stands for each field of `User` that no module lists. */
  readonly optional?: readonly string[];
}

export interface ListWiring {
  /** The type of the rows. */
  readonly of: string;
  /** The property behind its `id`, if that is another. False if a reader of the list may not read it. */
  readonly id?: string | boolean;
  readonly default?: number;
  /** Absent for a field that only takes a filter. */
  readonly max?: number;
  readonly orderBy?: readonly string[];
}

export interface Wiring {
  readonly modules: Readonly<Record<string, ModuleWiring>>;
  /** The TypeScript property behind a field, an argument or an input field, where that is not its name. */
  readonly properties?: Readonly<Record<string, string>>;
  /** For a field that `@inherit` brought in, the interface's field. */
  readonly inherited?: Readonly<Record<string, string>>;
  /** For a value of an error catalog, the code that stands for it in resolvers, where that is not its name. */
  readonly codes?: Readonly<Record<string, string>>;
  /** What `@auth` asks of a caller, for each guarded field. */
  readonly scopes?: Readonly<Record<string, readonly string[]>>;
  /** Each field that is paginated, or whose argument `filter` is a derived filter. */
  readonly lists?: Readonly<Record<string, ListWiring>>;
  /** For the types of their rows, each covered field's kind of value and, if it has one, its name in an order. */
  readonly listed?: Readonly<Record<string, Readonly<Record<string, readonly string[]>>>>;
  /** The audiences of each error that is not for all. */
  readonly limitedErrors?: Readonly<Record<string, readonly string[]>>;
}

/** Spread this first to get the keys in the order that generated files have them, whichever feature adds each. */
export const WIRING_KEY_ORDER: Readonly<Record<keyof Wiring, undefined>> = {
  modules: undefined,
  properties: undefined,
  inherited: undefined,
  codes: undefined,
  scopes: undefined,
  limitedErrors: undefined,
  lists: undefined,
  listed: undefined,
};

/** What only some projects have. */
export interface Extras {
  /** Implementations that serve unless a module supplies its own. */
  readonly scalars?: Readonly<Record<string, unknown>>;
  /** The routes of each audience, or of the whole schema if there are no audiences. */
  readonly http?: readonly HttpWiring[];
  /** The SDL of each audience. */
  readonly audiences?: Readonly<Record<string, string>>;
}
