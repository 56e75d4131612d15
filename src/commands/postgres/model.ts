// The module that is generated from a database, with all of its final names.
import type { PostgresScalar } from "../../compose/scalars/postgres-scalars.js";
import type { RootKind, SelectedColumn } from "./select/selection.js";
import type { PgTable } from "./sources/pg-catalog.js";
import type { PageTag } from "./tags/values.js";

/** What the tags add to a field. */
export interface Annotations {
  readonly description?: string | undefined;
  /** Undefined without `@auth`. */
  readonly scopes?: readonly string[] | undefined;
  /** An empty text stands for GraphQL's default reason. */
  readonly deprecation?: string | undefined;
}

export interface EnumModel {
  readonly id: string;
  readonly name: string;
  readonly description: string | undefined;
  /** The database's label for each value. */
  readonly labels: Readonly<Record<string, string>>;
  /** True if only hidden fields use it. */
  readonly isHidden: boolean;
}

export interface FieldModel
  extends Annotations,
    Pick<SelectedColumn, "scalar" | "column" | "isNonNull" | "isRequired" | "isHidden" | "canCreate" | "canUpdate"> {
  readonly name: string;
  /** The GraphQL type, without the trailing `!`. */
  readonly type: string;
}

interface LookupModel extends Annotations {
  readonly name: string;
  readonly fields: readonly FieldModel[];
}

export interface TableModel extends Annotations {
  readonly source: PgTable;
  /** The singular, without the module's prefix. */
  readonly noun: string;
  readonly typeName: string;
  readonly inputName: string | undefined;
  readonly patchName: string | undefined;
  /** The name of the exported constant that describes the table to gqlx/postgres. */
  readonly constant: string;
  readonly fields: readonly FieldModel[];
  /** The names of the fields that identify a row. Empty if the fields that everyone may read are not enough for that. */
  readonly key: readonly string[];
  /** The names of the fields that each constraint covers. */
  readonly constraints: readonly (readonly [name: string, fields: readonly string[]])[];
  readonly isHidden: boolean;
  readonly isFilterable: boolean;
  readonly isSortable: boolean;
  readonly page: PageTag | undefined;
  /** The names of its root fields, apart from the lookups. */
  readonly roots: Readonly<Partial<Record<RootKind, string>>>;
  readonly lookups: readonly LookupModel[];
}

export interface RelationModel extends Annotations {
  readonly id: string;
  readonly constant: string;
  readonly from: TableModel;
  readonly columns: readonly string[];
  readonly to: TableModel;
  readonly references: readonly string[];
  /** The field on `from`. */
  readonly name: string;
  /** The field on `to`, unless it is omitted. */
  readonly reverseName: string | undefined;
  readonly isOneToOne: boolean;
  readonly page: PageTag | undefined;
}

export interface DatabaseModel {
  readonly tables: readonly TableModel[];
  readonly relations: readonly RelationModel[];
  readonly enums: readonly EnumModel[];
  readonly scalars: readonly PostgresScalar[];
  readonly usesTagsFile: boolean;
}
