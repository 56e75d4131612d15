// The module that a database becomes, with every name settled.
import type { PostgresScalar } from "../../compose/scalars/postgres-scalars.js";
import type { Column } from "../../runtime/postgres/table.js";
import type { CatalogTable } from "./catalog.js";

export interface EnumModel {
  readonly name: string;
  readonly description: string | undefined;
  /** The database's label for each value. */
  readonly labels: Readonly<Record<string, string>>;
}

export interface FieldModel {
  readonly name: string;
  readonly description: string | undefined;
  /** In GraphQL, without a last `!`. */
  readonly type: string;
  readonly scalar: PostgresScalar | undefined;
  readonly column: Column & { readonly name: string };
  readonly hasDefault: boolean;
  readonly canCreate: boolean;
  readonly canUpdate: boolean;
}

export interface TableModel {
  readonly source: CatalogTable;
  /** The singular, without the module's prefix. */
  readonly noun: string;
  readonly typeName: string;
  /** The export that describes it to gqlx/postgres. */
  readonly constant: string;
  readonly description: string | undefined;
  readonly fields: readonly FieldModel[];
  /** Empty if nothing that clients may see tells its rows apart. */
  readonly key: readonly FieldModel[];
  readonly isFilterable: boolean;
  readonly isSortable: boolean;
  /** The names of its root fields. */
  readonly roots: { readonly all: string } & Readonly<
    Record<"lookUp" | "create" | "update" | "delete", string | undefined>
  >;
}

export interface RelationModel {
  readonly constant: string;
  readonly description: string | undefined;
  readonly from: TableModel;
  readonly columns: readonly string[];
  readonly to: TableModel;
  readonly references: readonly string[];
  /** The field on `from`. */
  readonly name: string;
  /** The field on `to`. */
  readonly reverseName: string;
  readonly isOneToOne: boolean;
}

export interface DatabaseModel {
  readonly tables: readonly TableModel[];
  readonly relations: readonly RelationModel[];
  readonly enums: readonly EnumModel[];
  readonly scalars: readonly PostgresScalar[];
}
