// The rows beyond a cursor. Null is the greatest value, in PostgreSQL's order as in `paginate`'s.
import type { Position } from "../paging/cursor.js";
import { bind, forOrder, type NamedColumn } from "./columns.js";
import { allOf, identifier, join, raw, type Sql, sql } from "./sql.js";

export interface Term {
  readonly column: NamedColumn;
  /** Those of the field's enum. */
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
 * Conditions that share no row and together hold for all rows after `position`. Each is one range of an index on the
 * terms, which their OR is not.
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
    // One comparison of rows covers the next terms too, while they run the same way and hold no null.
    while (terms[end]?.isDescending === isDescending && terms[end]?.column.notNull && position[end] !== null) end++;
    const run = terms.slice(start, end);
    const own = join(run.map(({ column, values }) => forOrder(column, values)));
    const given = join(
      run.map(({ column, values }, at) => forOrder(column, values, bind(column, position[start + at]))),
    );
    ranges.push(allOf([...ties, sql`(${own}) ${raw(isDescending ? "<" : ">")} (${given})`]));
    if (!isDescending && !column.notNull) ranges.push(allOf([...ties, sql`${name} is null`]));
    ties.push(sql`(${own}) = (${given})`);
  }
  return ranges;
}
