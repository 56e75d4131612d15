import type { PgTable, PgType } from "./pg-catalog.js";

/** A table, column, type or constraint: anything in the database that can have a comment. */
export interface DatabaseObject {
  /** How messages name the object, such as `the column public.users.email`. */
  readonly label: string;
  /** The SQL that follows COMMENT ON. */
  readonly commentTarget: string;
}

/** Added to hints that show a COMMENT statement, because overwriting an existing `@omit` would expose hidden data. */
export const KEEP_COMMENT_HINT = "COMMENT ON replaces the whole comment, so include any existing text.";

function sqlName(...parts: readonly string[]): string {
  // Always quote, so that a statement in a hint also works for a name that is an SQL keyword.
  return parts.map((part) => `"${part.replaceAll('"', '""')}"`).join(".");
}

function shortName(...parts: readonly string[]): string {
  return parts.map((part) => (/^[a-z_][a-z\d_]*$/.test(part) ? part : sqlName(part))).join(".");
}

function databaseObject(kind: string, ...parts: readonly string[]): DatabaseObject {
  return { label: `the ${kind} ${shortName(...parts)}`, commentTarget: `${kind.toUpperCase()} ${sqlName(...parts)}` };
}

export const tableObject = ({ kind, schema, name }: PgTable): DatabaseObject => databaseObject(kind, schema, name);
export const typeObject = ({ schema, name }: PgType): DatabaseObject => databaseObject("type", schema, name);

export function columnObject({ schema, name }: PgTable, column: string): DatabaseObject {
  return databaseObject("column", schema, name, column);
}

export function constraintObject({ schema, name }: PgTable, constraint: string): DatabaseObject {
  return {
    label: `the foreign key ${shortName(constraint)} of ${shortName(schema, name)}`,
    commentTarget: `CONSTRAINT ${sqlName(constraint)} ON ${sqlName(schema, name)}`,
  };
}
