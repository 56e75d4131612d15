import { type Connection, toConnection } from "./connection.js";
import type { Position } from "./cursor.js";
import type { Condition, Operator } from "./filter.js";
import type { OrderTerm } from "./order.js";
import type { PageArgs, PageField } from "./plan.js";
import { readRequest } from "./request.js";
import { type Comparable, comparable, comparableBeside, compare } from "./values.js";

interface PaginateOptions<Row> {
  /** The property that breaks ties, or several that together do. By default the one behind `id`. */
  readonly key?: string | readonly string[] | undefined;
  /** By property, how to get a value that the rows do not hold, as where a resolver computes it from a model. */
  readonly read?: Readonly<Record<string, (row: Row) => unknown>> | undefined;
}

type Read<Row> = (row: Row, field: PageField, isKey?: boolean) => unknown;

const HOLDS: Readonly<Record<Operator, (sign: number) => boolean>> = {
  "=": (sign) => sign === 0,
  ">": (sign) => sign > 0,
  ">=": (sign) => sign >= 0,
  "<": (sign) => sign < 0,
  "<=": (sign) => sign <= 0,
};

function readerFor<Row>(own: NonNullable<PaginateOptions<Row>["read"]>): Read<Row> {
  return (row, field, isKey) => {
    const held = row as Record<string, unknown>;
    const property = field.propertyByType?.get(held.__typename) ?? field.property;
    const found = Object.hasOwn(own, property) ? own[property]?.(row) : held[property];
    // graphql calls a model's method too.
    const value = typeof found === "function" ? found.call(row, {}) : found;
    if (value !== undefined || !(isKey || field.isRequired)) return value ?? null;
    const remedy = isKey ? "Name a unique property with the option `key`." : "Compute it with the option `read`.";
    throw new Error(`paginate got a row without "${property}". ${remedy}`);
  };
}

function testFor<Row>(condition: Condition, read: Read<Row>): (row: Row) => boolean {
  if ("parts" in condition) {
    const tests = condition.parts.map((part) => testFor(part, read));
    const quantifier = condition.kind === "and" ? "every" : "some";
    return (row) => tests[quantifier]((test) => test(row));
  }
  if (condition.kind === "not") {
    const test = testFor(condition.part, read);
    return (row) => !test(row);
  }
  const { field } = condition;
  if (condition.kind === "isNull") return (row) => read(row, field) === null;
  const [values, holds] =
    condition.kind === "in" ? [condition.values, HOLDS["="]] : [[condition.value], HOLDS[condition.operator]];
  const wantedByType = new Map<string, Comparable[]>();
  return (row) => {
    const held = read(row, field);
    if (held === null) return false;
    const wanted = wantedByType.get(typeof held) ?? values.map((value) => comparableBeside(field, value, held));
    wantedByType.set(typeof held, wanted);
    const own = comparable(field, held);
    return wanted.some((value) => holds(compare(own, value)));
  };
}

function compareIn(order: readonly OrderTerm[], a: readonly Comparable[], b: readonly Comparable[]): number {
  for (let index = 0; index < order.length; index++) {
    const sign = compare(a[index] ?? null, b[index] ?? null);
    if (sign !== 0) return order[index]?.isDescending ? -sign : sign;
  }
  return 0;
}

/** One page of these rows, filtered and ordered as the arguments of a `@paginate` field ask. The rows are not changed. */
export function paginate<Row extends object>(
  rows: Iterable<Row>,
  args: PageArgs,
  options: PaginateOptions<Row> = {},
): Connection<Row> {
  const all = [...rows];
  const own = options.read ?? {};
  let properties: Set<string> | undefined;
  const request = readRequest(args, {
    key: options.key,
    properties: () => (properties ??= new Set([own, ...all].flatMap((holder) => Object.keys(holder)))),
  });
  const { order, size, offset } = request;
  const read = readerFor(own);
  const rankOf = (position: Position): Comparable[] => order.map(({ field }, at) => comparable(field, position[at]));
  const [after, before] = [request.after, request.before].map((position) => position && rankOf(position));

  const matching = all.filter(testFor(request.filter, read)).map((row) => {
    const position = order.map(({ field, isKey }) => read(row, field, isKey));
    return { row, position, rank: rankOf(position) };
  });
  const between = matching.filter(
    ({ rank }) => (!after || compareIn(order, rank, after) > 0) && (!before || compareIn(order, rank, before) < 0),
  );
  between.sort((a, b) => {
    const sign = compareIn(order, a.rank, b.rank);
    if (sign !== 0 || a === b) return request.isBackward ? -sign : sign;
    const key = order.flatMap(({ field, isKey }) => (isKey ? `"${field.property}"` : [])).join(" and ");
    throw new Error(`paginate got two rows with the same ${key}. Name a unique property with the option \`key\`.`);
  });
  return toConnection(request, between.slice(offset, offset + size + 1), matching.length);
}
