import { invalidArgument } from "./arguments.js";
import type { FieldLookup } from "./fields.js";
import type { PageField } from "./plan.js";

/** Null counts as the greatest value: last when ascending, first when descending. */
export interface OrderTerm {
  readonly field: PageField;
  readonly isDescending: boolean;
  /** Whether the field is part of the key that breaks ties. */
  readonly isKey: boolean;
}

/** Returns the requested order, followed by the key in ascending order. A repeated property counts only once. */
export function readOrder(
  orderBy: readonly string[],
  key: string | readonly string[] | undefined,
  fields: FieldLookup,
): OrderTerm[] {
  const keys = [key].flat().map((property) => fields.asKey(property));
  if (keys.length === 0) throw new Error("The `key` of a page needs at least one property.");
  const terms = new Map<string, OrderTerm>();
  function add(field: PageField, isDescending: boolean): void {
    const isKey = keys.some(({ property }) => property === field.property);
    if (!terms.has(field.property)) terms.set(field.property, { field, isDescending, isKey });
  }
  for (const value of orderBy) {
    const [, name, direction] = /^(\w+)_(ASC|DESC)$/.exec(value) ?? [];
    if (!name)
      throw invalidArgument("orderBy", "Each orderBy value must be a field and a direction, such as CREATED_AT_DESC.");
    add(fields.inOrder(name), direction === "DESC");
  }
  for (const field of keys) add(field, false);
  return [...terms.values()];
}
