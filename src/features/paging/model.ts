import type { Composition } from "../../model/composition.js";
import type { DirectiveUse, Field, SchemaType } from "../../model/schema.js";
import type { ValueKind } from "../../runtime/paging/plan.js";

/** A field that clients may filter or order by. */
export interface ComparableField {
  readonly field: Field;
  readonly kind: ValueKind;
}

/** A type that has a connection, and the names of the other types that were derived from it. */
export interface ItemType {
  readonly fields: readonly ComparableField[];
  readonly connection: string | undefined;
  readonly filter: string | undefined;
  readonly order: string | undefined;
  /** By field name, the part of an `orderBy` value before the direction: `CREATED_AT` in `CREATED_AT_DESC`. */
  readonly orderPrefixes: ReadonlyMap<string, string>;
}

/** The settings of one `@paginate`, with the defaults filled in. */
export interface PageSettings {
  readonly item: SchemaType["name"];
  readonly default: number;
  readonly max: number;
  readonly orderBy: readonly string[];
}

export interface Paging {
  /** Keyed by the type's name. */
  readonly itemTypes: ReadonlyMap<string, ItemType>;
  /** Keyed by the `@paginate` marker, because a field shares its marker with the fields that inherit it. */
  readonly settingsByMarker: ReadonlyMap<DirectiveUse, PageSettings>;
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
