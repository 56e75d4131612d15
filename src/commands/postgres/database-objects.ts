import type { PgTable, PgType } from "./sources/pg-catalog.js";

/** A `key` is a primary key, a unique constraint or a unique index. */
export type ObjectKind = "table" | "column" | "type" | "foreign key" | "key";

/** Anything in the database that can have a comment. */
export interface DatabaseObject {
  readonly kind: ObjectKind;
  /** The schema, the table or type, and then the column or constraint. */
  readonly path: readonly string[];
  /** The path as SQL writes it, such as `public.users.email`. */
  readonly name: string;
  /** How messages name the object, such as `the column public.users.email`. */
  readonly label: string;
}

type Named = Pick<PgTable, "schema" | "name">;

export function sqlName(...parts: readonly string[]): string {
  return parts.map((part) => (/^[a-z_][a-z\d_]*$/.test(part) ? part : `"${part.replaceAll('"', '""')}"`)).join(".");
}

/** Identifies a table or a type between two runs, and in two copies of a database. */
export const idOf = ({ schema, name }: Named): string => sqlName(schema, name);

function databaseObject(kind: ObjectKind, path: readonly string[], noun: string = kind): DatabaseObject {
  const name = sqlName(...path);
  return { kind, path, name, label: `the ${noun} ${name}` };
}

export const tableObject = ({ kind, schema, name }: PgTable): DatabaseObject =>
  databaseObject("table", [schema, name], kind);
export const typeObject = ({ schema, name }: PgType): DatabaseObject => databaseObject("type", [schema, name]);

export function memberObject(
  kind: "column" | "foreign key" | "key",
  { schema, name }: Named,
  member: string,
): DatabaseObject {
  return databaseObject(kind, [schema, name, member]);
}

/** Identifies a foreign key by its columns, because migrations rename constraints. */
export function relationId(from: Named, columns: readonly string[], to: Named, references: readonly string[]): string {
  return JSON.stringify([idOf(from), columns, idOf(to), references]);
}

/** The same for every order of the columns. */
export const columnSetId = (columns: readonly string[]): string => JSON.stringify(columns.toSorted());
