// What the schema knows about a list, as `createSchema` hands it to `paginate` and `loadPage`.

/** How a field's values compare. With `unknown`, each value's JavaScript type decides. */
export type ValueKind = "string" | "number" | "boolean" | "id" | "date" | "enum" | "json" | "unknown";

export interface PageField {
  /** The name in the schema. */
  readonly name: string;
  /** The property of a row that holds it. */
  readonly property: string;
  readonly kind: ValueKind;
  /** Whether the schema promises a value. */
  readonly isRequired?: boolean | undefined;
  /** An enum's internal values, in their declared order. */
  readonly values?: readonly unknown[] | undefined;
  /** In a list of an interface, the property by `__typename`, where that is another. */
  readonly propertyByType?: ReadonlyMap<unknown, string> | undefined;
}

export interface Sizes {
  readonly default: number;
  readonly max: number;
}

export interface PagePlan {
  readonly typeName: string;
  /** The fields that clients may filter or order by, by name. */
  readonly fields: ReadonlyMap<string, PageField>;
  /** By the name in an `orderBy` value, without its direction. */
  readonly orders: ReadonlyMap<string, PageField>;
  /** The property behind the type's `id`. Nothing if that is guarded, as cursors would show it. */
  readonly id: string | undefined;
  readonly sizes: Sizes;
  readonly defaultOrder: readonly string[];
}

/** The arguments of a `@paginate` field. */
export interface PageArgs {
  readonly filter?: object | null | undefined;
  readonly orderBy?: readonly string[] | null | undefined;
  readonly first?: number | null | undefined;
  readonly after?: string | null | undefined;
  readonly last?: number | null | undefined;
  readonly before?: string | null | undefined;
  readonly offset?: number | null | undefined;
}

export const DEFAULT_PAGE_SIZES: Sizes = { default: 10, max: 100 };
/** The outermost filter is level 1, and each `and`, `or` and `not` adds one. */
export const MAX_FILTER_DEPTH = 8;

/** Registered, because two packages may each have their own copy of the runtime. */
export const PLAN = Symbol.for("gqlx.pagePlan");

/** Nothing for arguments that did not come through `createSchema`. */
export function planOf(args: object): PagePlan | undefined {
  return (args as { [PLAN]?: PagePlan })[PLAN];
}
