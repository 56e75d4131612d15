// Builds the SQL for the rows after a cursor. Null sorts as the greatest value, as it does in `paginate`.
import type { Position } from "../paging/cursor.js";
import { isJson } from "./codecs.js";
import { bind, bindText, forEquality, forOrder, type NamedColumn, operatorFor, operatorSchemaOf } from "./columns.js";
import { allOf, join, raw, type Sql, sql } from "./sql.js";

export interface Term {
  readonly column: NamedColumn;
  /** The field's enum values, if it is an enum. */
  readonly values: readonly unknown[] | undefined;
  readonly isDescending: boolean;
}

/** A cursor cannot hold a list or JSON's null, so it holds PostgreSQL's text for such a column. */
function isTextInCursor(column: NamedColumn): boolean {
  return column.isArray || isJson(column);
}

/** The column as it is read for a cursor. */
export function forCursor(column: NamedColumn): NamedColumn {
  return isTextInCursor(column) ? { ...column, text: sql`${column.reference}::text`, decode: String } : column;
}

function bindPosition(column: NamedColumn, value: unknown): Sql {
  return isTextInCursor(column) ? bindText(column, String(value)) : bind(column, value);
}

export function reversed(terms: readonly Term[]): Term[] {
  return terms.map((term) => ({ ...term, isDescending: !term.isDescending }));
}

export function orderBy(terms: readonly Term[]): Sql {
  return join(
    terms.map(
      ({ column, values, isDescending }) => sql`${forOrder(column, values)}${raw(isDescending ? " desc" : "")}`,
    ),
  );
}

/** Whether one row comparison can cover both terms. It has one operator, and is unknown if a value is null. */
function canJoin(first: Term, next: Term | undefined, nextValue: unknown): boolean {
  if (next?.isDescending !== first.isDescending || !next.column.notNull || nextValue === null) return false;
  return operatorSchemaOf(first.column) === undefined && operatorSchemaOf(next.column) === undefined;
}

interface Split {
  /**
   * Disjoint conditions that together match all rows after the position. They are kept separate because PostgreSQL can
   * scan each one as a single index range, but cannot do that for their OR.
   */
  readonly after: Sql[];
  /** The condition for the rows that have the position's value in every term. */
  readonly tied: Sql;
}

export function splitAt(terms: readonly Term[], position: Position): Split {
  const after: Sql[] = [];
  const ties: Sql[] = [];
  for (let start = 0, end = 1; start < terms.length; start = end++) {
    const term = terms[start] as Term;
    const { column, isDescending } = term;
    // A composite value whose members are all null counts as null until it is cast to text.
    const isNull = sql`${forEquality(column)} is null`;
    if (position[start] === null) {
      if (isDescending) after.push(allOf([...ties, sql`not (${isNull})`]));
      ties.push(isNull);
      continue;
    }
    while (canJoin(term, terms[end], position[end])) end++;
    const group = terms.slice(start, end);
    const rowValues = join(group.map(({ column, values }) => forOrder(column, values)));
    const cursorValues = join(
      group.map(({ column, values }, index) => forOrder(column, values, bindPosition(column, position[start + index]))),
    );
    const compare = (operator: string): Sql => sql`(${rowValues}) ${operatorFor(column, operator)} (${cursorValues})`;
    after.push(allOf([...ties, compare(isDescending ? "<" : ">")]));
    if (!isDescending && !column.notNull) after.push(allOf([...ties, isNull]));
    ties.push(compare("="));
  }
  return { after, tied: allOf(ties) };
}
