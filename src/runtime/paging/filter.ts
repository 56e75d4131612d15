import { checkFilterDepth, invalidArgument, isGiven } from "./arguments.js";
import type { FieldLookup } from "./fields.js";
import type { PageField } from "./plan.js";
import { readTextSearch, type TextSearch } from "./text-search.js";

export type Operator = "=" | ">" | ">=" | "<" | "<=";

/**
 * A condition is always true or false, never unknown as in SQL. `compare`, `in` and `search` are false for a row whose
 * value is null, so `not` makes them true. Their operands are never null, and `in` has at least one. An empty `and` is
 * true and an empty `or` is false; these two occur only as a whole filter, never nested.
 */
export type Condition =
  | { readonly kind: "and" | "or"; readonly parts: readonly Condition[] }
  | { readonly kind: "not"; readonly part: Condition }
  | { readonly kind: "isNull"; readonly field: PageField }
  | { readonly kind: "in"; readonly field: PageField; readonly values: readonly unknown[] }
  | ({ readonly kind: "search"; readonly field: PageField } & TextSearch)
  | { readonly kind: "compare"; readonly field: PageField; readonly operator: Operator; readonly value: unknown };

export const ALWAYS: Condition = { kind: "and", parts: [] };
const NEVER: Condition = { kind: "or", parts: [] };

const RANGES = new Map<string, Operator>([
  ["greaterThan", ">"],
  ["greaterThanEqual", ">="],
  ["lessThan", "<"],
  ["lessThanEqual", "<="],
]);

function join(kind: "and" | "or", all: readonly Condition[]): Condition {
  const [neutral, decisive] = kind === "and" ? [ALWAYS, NEVER] : [NEVER, ALWAYS];
  if (all.includes(decisive)) return decisive;
  const parts = all.filter((part) => part !== neutral);
  return parts.length > 1 ? { kind, parts } : (parts[0] ?? neutral);
}

function not(part: Condition): Condition {
  if (part === ALWAYS) return NEVER;
  if (part === NEVER) return ALWAYS;
  return { kind: "not", part };
}

function comparison(field: PageField, name: string, value: unknown): Condition {
  const isNull: Condition = { kind: "isNull", field };
  if (name === "equal") return value === null ? isNull : { kind: "compare", field, operator: "=", value };
  if (name === "notEqual") return not(comparison(field, "equal", value));
  // Ignoring the null would widen the filter, which is dangerous when the filter selects rows to delete.
  if (value === null) throw invalidArgument("filter", `${field.name}.${name} cannot be null. Leave it out instead.`);
  if (name === "isNull") return value ? isNull : not(isNull);
  if (name === "in") {
    const all = [value].flat();
    const values = all.filter(isGiven);
    const isInList: Condition = values.length > 0 ? { kind: "in", field, values } : NEVER;
    return values.length < all.length ? join("or", [isInList, isNull]) : isInList;
  }
  const search = readTextSearch(name, value);
  if (search) return { kind: "search", field, ...search };
  const operator = RANGES.get(name);
  if (!operator) throw invalidArgument("filter", `${field.name} has no comparison "${name}".`);
  return { kind: "compare", field, operator, value };
}

function conditionOf(filter: unknown, fields: FieldLookup): Condition {
  const parts = Object.entries(filter ?? {}).flatMap(([name, value]: [string, unknown]) => {
    if (!isGiven(value)) return [];
    if (name === "not") return not(conditionOf(value, fields));
    if (name === "and" || name === "or") {
      const inner = [value].flat().map((item) => conditionOf(item, fields));
      return join(name, inner);
    }
    const field = fields.inFilter(name);
    if (typeof value !== "object") throw invalidArgument("filter", `${name} needs a comparison, such as { equal: … }.`);
    return Object.entries(value).flatMap(([key, item]) => (item === undefined ? [] : comparison(field, key, item)));
  });
  return join("and", parts);
}

/** Returns the `ALWAYS` object itself for any filter without a condition, so callers can compare by identity. */
export function readFilter(filter: unknown, fields: FieldLookup): Condition {
  checkFilterDepth(filter);
  return conditionOf(filter, fields);
}
