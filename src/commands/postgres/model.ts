// The module that is generated from a database, with all of its final names.
import type { PostgresScalar } from "../../compose/scalars/postgres-scalars.js";
import type { Column } from "../../runtime/postgres/table.js";
import type { PgTable } from "./pg-catalog.js";

export interface EnumModel {
  readonly name: string;
  readonly description: string | undefined;
  /** The database's label for each value. */
  readonly labels: Readonly<Record<string, string>>;
}

export interface FieldModel {
  readonly name: string;
  readonly description: string | undefined;
  /** The GraphQL type, without the trailing `!`. */
  readonly type: string;
  readonly scalar: PostgresScalar | undefined;
  readonly column: Column & { readonly name: string };
  readonly hasDefault: boolean;
  readonly canCreate: boolean;
  readonly canUpdate: boolean;
}

export interface TableModel {
  readonly source: PgTable;
  /** The singular, without the module's prefix. */
  readonly noun: string;
  readonly typeName: string;
  /** The name of the exported constant that describes the table to gqlx/postgres. */
  readonly constant: string;
  readonly description: string | undefined;
  readonly fields: readonly FieldModel[];
  /** The fields that identify a row. Empty if the visible fields are not enough for that. */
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
