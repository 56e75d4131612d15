import type { Composition } from "../../model/composition.js";
import type { DirectiveUse, Field, SchemaType } from "../../model/schema.js";
import type { ValueKind } from "../../runtime/paging/plan.js";

/** A field that clients may filter or order by. */
export interface Covered {
  readonly field: Field;
  readonly kind: ValueKind;
}

/** A type that has a connection, and the names of the other types that were derived from it. */
export interface Listed {
  readonly fields: readonly Covered[];
  readonly connection: string | undefined;
  readonly filter: string | undefined;
  readonly order: string | undefined;
  /** What stands before the direction in each `orderBy` value, by the field's name. */
  readonly orderNames: ReadonlyMap<string, string>;
}

/** What one `@paginate` asks for. */
export interface PagedList {
  readonly item: SchemaType["name"];
  readonly default: number;
  readonly max: number;
  readonly orderBy: readonly string[];
}

export interface Paging {
  /** By the type's name. */
  readonly listed: ReadonlyMap<string, Listed>;
  /** By the marker, which a field shares with those that inherit it. */
  readonly lists: ReadonlyMap<DirectiveUse, PagedList>;
}

declare module "../../model/composition.js" {
  interface FeatureData {
    readonly paging: Paging;
  }
}

/** Returns undefined if the project has no paginated, filterable or sortable type. */
export function pagingOf({ featureData }: Composition): Paging | undefined {
  return featureData.paging;
}
