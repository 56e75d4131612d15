import type { CatalogTable, CatalogType } from "./catalog.js";

/** Something in the database that can have a comment. */
export interface Subject {
  /** As in `the column public.users.email`. */
  readonly label: string;
  /** What follows COMMENT ON. */
  readonly target: string;
}

/** For a hint that spells out a COMMENT statement. A lost `@omit` would show what was hidden. */
export const KEEP_COMMENT = "The statement replaces the whole comment, so repeat what it says now.";

function sqlName(...parts: readonly string[]): string {
  // A name that is a keyword needs quotes too, which the statement in a hint always has.
  return parts.map((part) => `"${part.replaceAll('"', '""')}"`).join(".");
}

function shortName(...parts: readonly string[]): string {
  return parts.map((part) => (/^[a-z_][a-z\d_]*$/.test(part) ? part : sqlName(part))).join(".");
}

function subject(kind: string, ...parts: readonly string[]): Subject {
  return { label: `the ${kind} ${shortName(...parts)}`, target: `${kind.toUpperCase()} ${sqlName(...parts)}` };
}

export const tableSubject = ({ kind, schema, name }: CatalogTable): Subject => subject(kind, schema, name);
export const typeSubject = ({ schema, name }: CatalogType): Subject => subject("type", schema, name);

export function columnSubject({ schema, name }: CatalogTable, column: string): Subject {
  return subject("column", schema, name, column);
}

export function constraintSubject({ schema, name }: CatalogTable, constraint: string): Subject {
  return {
    label: `the foreign key ${shortName(constraint)} of ${shortName(schema, name)}`,
    target: `CONSTRAINT ${sqlName(constraint)} ON ${sqlName(schema, name)}`,
  };
}
