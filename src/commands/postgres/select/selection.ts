// What a module contains, decided from the catalog and the tags before anything has a name.
import type { Column } from "../../../runtime/postgres/table.js";
import type { DatabaseObject } from "../database-objects.js";
import type { ExistingField, ExistingModule, ExistingRelation, ExistingTable } from "../existing/read.js";
import type { Notes } from "../notes.js";
import type { PgCatalog, PgColumn, PgTable, PgType } from "../sources/pg-catalog.js";
import type { TagReader, Tags } from "../tags/read.js";

export interface SelectContext {
  readonly catalog: PgCatalog;
  readonly types: ReadonlyMap<number | null, PgType>;
  readonly existing: ExistingModule;
  readonly tagReader: TagReader;
  readonly notes: Notes;
}

export interface SelectedColumn {
  readonly source: PgColumn;
  readonly object: DatabaseObject;
  readonly tags: Tags;
  readonly existing: ExistingField | undefined;
  readonly leaf: PgType;
  /** The name of its GraphQL scalar. Undefined for an enum. */
  readonly scalar: string | undefined;
  readonly column: Column & { readonly name: string };
  readonly isNonNull: boolean;
  /** True if a new row needs a value for it. */
  readonly isRequired: boolean;
  readonly isHidden: boolean;
  readonly scopes: readonly string[] | undefined;
  readonly canCreate: boolean;
  readonly canUpdate: boolean;
}

/** Columns that are unique together, and that every client may read. */
export interface SelectedKey {
  readonly object: DatabaseObject;
  readonly tags: Tags;
  readonly columns: readonly SelectedColumn[];
}

export interface SelectedTable {
  readonly source: PgTable;
  readonly object: DatabaseObject;
  readonly tags: Tags;
  readonly existing: ExistingTable | undefined;
  readonly columns: readonly SelectedColumn[];
  /** The columns of its primary key or its `@key`, which may be protected or omitted. */
  readonly declaredKey: readonly string[] | undefined;
  /** Every set of columns that an index or a tag says is unique. */
  readonly uniqueSets: readonly (readonly string[])[];
  /** The key that pages and the main lookup use. */
  readonly key: SelectedKey | undefined;
  readonly otherKeys: readonly SelectedKey[];
  readonly constraints: ReadonlyMap<string, readonly SelectedColumn[]>;
  readonly isHidden: boolean;
  readonly isFilterable: boolean;
  readonly isSortable: boolean;
  readonly has: Readonly<Record<RootKind, boolean>>;
}

export type RootKind = "all" | "create" | "update" | "delete";

export interface SelectedRelation {
  readonly id: string;
  readonly object: DatabaseObject;
  readonly tags: Tags;
  readonly existing: ExistingRelation | undefined;
  readonly from: SelectedTable;
  readonly columns: readonly SelectedColumn[];
  readonly to: SelectedTable;
  readonly references: readonly SelectedColumn[];
  readonly isOneToOne: boolean;
  readonly hasReverse: boolean;
}
