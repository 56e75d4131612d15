// The schema's description of a list field, which `createSchema` passes to `paginate` and `loadPage`.

/** How a field's values compare. With `unknown`, each value's JavaScript type decides. */
export type ValueKind = "string" | "number" | "boolean" | "id" | "date" | "enum" | "json" | "unknown";

export interface PageField {
  /** The name in the schema. */
  readonly name: string;
  /** The row property that contains the field's value. */
  readonly property: string;
  readonly kind: ValueKind;
  /** Whether the field is non-null in the schema. */
  readonly isRequired?: boolean | undefined;
  /** An enum's internal values, in their declared order. */
  readonly values?: readonly unknown[] | undefined;
  /** If the rows have an interface type, the property for each `__typename`, since implementers may rename it. */
  readonly propertyByType?: ReadonlyMap<unknown, string> | undefined;
}

export interface PageSizes {
  readonly default: number;
  readonly max: number;
}

export interface PagePlan {
  readonly typeName: string;
  /** The fields that clients may filter or order by, by name. */
  readonly fields: ReadonlyMap<string, PageField>;
  /** The sortable fields, by their name in an `orderBy` value without the direction. */
  readonly orders: ReadonlyMap<string, PageField>;
  /** The property for the `id` field. Undefined if `id` is protected, because cursors would reveal it. */
  readonly id: string | undefined;
  readonly sizes: PageSizes;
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

export const DEFAULT_PAGE_SIZES: PageSizes = { default: 10, max: 100 };
/** The outermost filter is level 1, and each `and`, `or` and `not` adds one. */
export const MAX_FILTER_DEPTH = 8;

/** A registered symbol, because two packages may each have their own copy of the runtime. */
export const PLAN = Symbol.for("gqlx.pagePlan");

/** Returns undefined for arguments that did not come through `createSchema`. */
export function planOf(args: object): PagePlan | undefined {
  return (args as { [PLAN]?: PagePlan })[PLAN];
}
