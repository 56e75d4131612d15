// Builds the SQL for the rows after a cursor. Null sorts as the greatest value, as it does in `paginate`.
import type { Position } from "../paging/cursor.js";
import { bind, forOrder, type NamedColumn } from "./columns.js";
import { allOf, identifier, join, raw, type Sql, sql } from "./sql.js";

export interface Term {
  readonly column: NamedColumn;
  /** The field's enum values, if it is an enum. */
  readonly values: readonly unknown[] | undefined;
  readonly isDescending: boolean;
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

/**
 * Returns disjoint conditions that together match all rows after `position`. They are kept separate because PostgreSQL
 * can scan each one as a single index range, but cannot do that for their OR.
 */
export function rangesAfter(terms: readonly Term[], position: Position): Sql[] {
  const ranges: Sql[] = [];
  const ties: Sql[] = [];
  for (let start = 0, end = 1; start < terms.length; start = end++) {
    const { column, isDescending } = terms[start] as Term;
    const name = identifier(column.name);
    if (position[start] === null) {
      if (isDescending) ranges.push(allOf([...ties, sql`${name} is not null`]));
      ties.push(sql`${name} is null`);
      continue;
    }
    // One row comparison can cover the following terms too, as long as they have the same direction and no nulls.
    while (terms[end]?.isDescending === isDescending && terms[end]?.column.notNull && position[end] !== null) end++;
    const group = terms.slice(start, end);
    const rowValues = join(group.map(({ column, values }) => forOrder(column, values)));
    const cursorValues = join(
      group.map(({ column, values }, index) => forOrder(column, values, bind(column, position[start + index]))),
    );
    ranges.push(allOf([...ties, sql`(${rowValues}) ${raw(isDescending ? "<" : ">")} (${cursorValues})`]));
    if (!isDescending && !column.notNull) ranges.push(allOf([...ties, sql`${name} is null`]));
    ties.push(sql`(${rowValues}) = (${cursorValues})`);
  }
  return ranges;
}
