import { type Connection, toConnection } from "./connection.js";
import type { Position } from "./cursor.js";
import type { Condition, Operator } from "./filter.js";
import type { OrderTerm } from "./order.js";
import type { PageArgs, PageField } from "./plan.js";
import { readRequest } from "./request.js";
import { toPattern } from "./text-search.js";
import { type Comparable, compare, toComparable, toComparableLike } from "./values.js";

interface PaginateOptions<Row> {
  /** The unique property that breaks ties, or several that are unique together. Default: the `id` field's property. */
  readonly key?: string | readonly string[] | undefined;
  /** Functions, by property name, that compute values which the rows do not have, such as a resolver's result. */
  readonly read?: Readonly<Record<string, (row: Row) => unknown>> | undefined;
}

type Read<Row> = (row: Row, field: PageField, isKey?: boolean) => unknown;

const OPERATOR_TESTS: Readonly<Record<Operator, (sign: number) => boolean>> = {
  "=": (sign) => sign === 0,
  ">": (sign) => sign > 0,
  ">=": (sign) => sign >= 0,
  "<": (sign) => sign < 0,
  "<=": (sign) => sign <= 0,
};

function readerFor<Row>(getters: NonNullable<PaginateOptions<Row>["read"]>): Read<Row> {
  return (row, field, isKey) => {
    const record = row as Record<string, unknown>;
    const property = field.propertyByType?.get(record.__typename) ?? field.property;
    const found = Object.hasOwn(getters, property) ? getters[property]?.(row) : record[property];
    // A method is called, as graphql's default resolver would call it.
    const value = typeof found === "function" ? found.call(row, {}) : found;
    if (value !== undefined || !(isKey || field.isRequired)) return value ?? null;
    const hint = isKey ? "Name a unique property with the option `key`." : "Compute it with the option `read`.";
    throw new Error(`paginate got a row without "${property}". ${hint}`);
  };
}

function predicateFor<Row>(condition: Condition, read: Read<Row>): (row: Row) => boolean {
  if ("parts" in condition) {
    const tests = condition.parts.map((part) => predicateFor(part, read));
    const quantifier = condition.kind === "and" ? "every" : "some";
    return (row) => tests[quantifier]((test) => test(row));
  }
  if (condition.kind === "not") {
    const test = predicateFor(condition.part, read);
    return (row) => !test(row);
  }
  const { field } = condition;
  if (condition.kind === "isNull") return (row) => read(row, field) === null;
  if (condition.kind === "search") {
    const pattern = new RegExp(toPattern(condition));
    return (row) => {
      const value = read(row, field);
      return value !== null && pattern.test(String(toComparable({ ...field, kind: "string" }, value)));
    };
  }
  const [values, matches] =
    condition.kind === "in"
      ? [condition.values, OPERATOR_TESTS["="]]
      : [[condition.value], OPERATOR_TESTS[condition.operator]];
  const operandsByType = new Map<string, Comparable[]>();
  return (row) => {
    const rowValue = read(row, field);
    if (rowValue === null) return false;
    const operands =
      operandsByType.get(typeof rowValue) ?? values.map((value) => toComparableLike(field, value, rowValue));
    operandsByType.set(typeof rowValue, operands);
    const actual = toComparable(field, rowValue);
    return operands.some((value) => matches(compare(actual, value)));
  };
}

function compareSortKeys(order: readonly OrderTerm[], a: readonly Comparable[], b: readonly Comparable[]): number {
  for (let index = 0; index < order.length; index++) {
    const sign = compare(a[index] ?? null, b[index] ?? null);
    if (sign !== 0) return order[index]?.isDescending ? -sign : sign;
  }
  return 0;
}

/**
 * Filters, sorts and pages rows in memory, as the arguments of a `@paginate` field ask, and returns the connection.
 * Pass the resolver's `args`. The input is not modified. Throws `INVALID_INPUT` for invalid arguments.
 */
export function paginate<Row extends object>(
  rows: Iterable<Row>,
  args: PageArgs,
  options: PaginateOptions<Row> = {},
): Connection<Row> {
  const all = [...rows];
  const getters = options.read ?? {};
  let properties: Set<string> | undefined;
  const request = readRequest(args, {
    key: options.key,
    properties: () => (properties ??= new Set([getters, ...all].flatMap((object) => Object.keys(object)))),
  });
  const { order, size, offset } = request;
  const read = readerFor(getters);
  const sortKeyOf = (position: Position): Comparable[] =>
    order.map(({ field }, index) => toComparable(field, position[index]));
  const [after, before] = [request.after, request.before].map((position) => position && sortKeyOf(position));

  const matching = all.filter(predicateFor(request.filter, read)).map((row) => {
    const position = order.map(({ field, isKey }) => read(row, field, isKey));
    return { row, position, sortKey: sortKeyOf(position) };
  });
  const between = matching.filter(
    ({ sortKey }) =>
      (!after || compareSortKeys(order, sortKey, after) > 0) &&
      (!before || compareSortKeys(order, sortKey, before) < 0),
  );
  between.sort((a, b) => {
    const sign = compareSortKeys(order, a.sortKey, b.sortKey);
    if (sign !== 0 || a === b) return request.isBackward ? -sign : sign;
    const key = order.flatMap(({ field, isKey }) => (isKey ? `"${field.property}"` : [])).join(" and ");
    throw new Error(`paginate got two rows with the same ${key}. Name a unique property with the option \`key\`.`);
  });
  return toConnection(request, between.slice(offset, offset + size + 1), matching.length);
}
