import fc from "fast-check";
import { paginate } from "gqlx/runtime";
import { describe, expect, test } from "vitest";

const idsOf = (page) => page.nodes.map(({ id }) => id);
const numbered = (count: number) => Array.from({ length: count }, (_, id) => ({ id, rank: id % 3 }));

function refusal(rows, args) {
  try {
    paginate(rows, args);
  } catch (error) {
    return [error.code, error.message];
  }
  return "accepted";
}

describe("compared with a naive implementation", () => {
  const columns = {
    rank: fc.constantFrom(-1, 0, 2, 10, 0.5),
    name: fc.constantFrom("", "a", "B", "ab", "é", "\uFFFD", "😀"),
    seenAt: fc.constantFrom(0, 1, 1e12).map((time) => new Date(time)),
    big: fc.constantFrom(-1n, 2n ** 60n, 2n ** 60n + 1n),
  };
  const orderNames = { rank: "RANK", name: "NAME", seenAt: "SEEN_AT", big: "BIG" };
  const perColumn = (make) => Object.fromEntries(Object.entries(columns).map(([name, value]) => [name, make(value)]));
  const cells = fc.record(perColumn((value) => fc.option(value, { freq: 4 })));
  const rowLists = fc.array(cells, { maxLength: 25, size: "max" });
  const orders = fc.array(fc.tuple(fc.constantFrom(...Object.keys(columns)), fc.boolean()), { maxLength: 3 });

  const sign = (a, b) => (typeof a === "string" ? Buffer.compare(Buffer.from(a), Buffer.from(b)) : +(a > b) - +(a < b));
  const equal = (held, value) => (held === null || value === null ? held === value : sign(held, value) === 0);
  const operators = {
    equal,
    notEqual: (held, value) => !equal(held, value),
    in: (held, values) => values.some((value) => equal(held, value)),
    isNull: (held, value) => (held === null) === value,
    greaterThan: (held, value) => held !== null && sign(held, value) > 0,
    greaterThanEqual: (held, value) => held !== null && sign(held, value) >= 0,
    lessThan: (held, value) => held !== null && sign(held, value) < 0,
    lessThanEqual: (held, value) => held !== null && sign(held, value) <= 0,
  };
  const oneKeyOf = (table) => fc.oneof(...Object.entries(table).map(([key, value]) => fc.record({ [key]: value })));
  const comparisons = oneKeyOf(
    perColumn((value) =>
      oneKeyOf({
        ...Object.fromEntries(Object.keys(operators).map((name) => [name, value])),
        equal: fc.option(value),
        notEqual: fc.option(value),
        in: fc.array(value, { maxLength: 3 }),
        isNull: fc.boolean(),
      }),
    ),
  );
  function filters(depth: number) {
    if (depth === 0) return comparisons;
    const inner = filters(depth - 1);
    const list = fc.array(inner, { maxLength: 3 });
    const part = fc.oneof(comparisons, oneKeyOf({ and: list, or: list, not: inner }));
    return fc.array(part, { maxLength: 2 }).map((parts) => Object.assign({}, ...parts));
  }
  function passes(row, filter) {
    return Object.entries<never>(filter).every(([key, value]: [string, never[]]) => {
      if (key === "and") return value.every((inner) => passes(row, inner));
      if (key === "or") return value.some((inner) => passes(row, inner));
      if (key === "not") return !passes(row, value);
      return Object.entries(value).every(([name, wanted]) => operators[name](row[key], wanted));
    });
  }
  function expected(rows, filter, order) {
    const result = rows.filter((row) => passes(row, filter)).sort((a, b) => a.id - b.id);
    for (const [name, isDescending] of order.toReversed()) {
      const ascending = (a, b) => (a === null || b === null ? +(a === null) - +(b === null) : sign(a, b));
      result.sort((a, b) => ascending(a[name], b[name]) * (isDescending ? -1 : 1));
    }
    return result.map(({ id }) => id);
  }

  test("each row appears once and in order, in both directions, while other rows are added and removed", () => {
    const walks = fc.property(
      rowLists,
      rowLists,
      filters(2),
      orders,
      fc.integer({ min: 1, max: 5 }),
      fc.boolean(),
      (initial, later, filter, order, size, isBackward) => {
        let rows = initial.map((row, index) => ({ ...row, id: (index * 14) % 58 }));
        const waiting = later.map((row, index) => ({ ...row, id: index * 2 + 1 }));
        const orderBy = order.map(([name, isDescending]) => `${orderNames[name]}_${isDescending ? "DESC" : "ASC"}`);
        const walk = (among) => expected(among, filter, order)[isBackward ? "toReversed" : "slice"]();
        let last: { id: number } | undefined;
        let cursor: string | null = null;
        for (let hasMore = true; hasMore; ) {
          const side = isBackward ? { last: size, before: cursor } : { first: size, after: cursor };
          const page = paginate(Object.freeze(rows), { filter, orderBy, ...side });
          const whole = walk([...new Set(last ? [...rows, last] : rows)]);
          const rest = whole.slice(whole.indexOf(last?.id) + 1);
          const nodes = isBackward ? page.nodes.toReversed() : page.nodes;
          hasMore = isBackward ? page.pageInfo.hasPreviousPage : page.pageInfo.hasNextPage;
          expect([idsOf({ nodes }), hasMore]).toEqual([rest.slice(0, size), rest.length > size]);
          expect(page.totalCount).toBe(walk(rows).length);
          last = nodes.at(-1);
          cursor = isBackward ? page.pageInfo.startCursor : page.pageInfo.endCursor;
          rows = [...rows.filter((row) => row !== last || row.id % 4 !== 0), ...waiting.splice(0, 2)];
        }
      },
    );
    fc.assert(walks, { seed: 7, numRuns: 300 });
  });
});

test("sizes, offsets and both cursors", () => {
  const rows = numbered(12);
  const cursors = paginate(rows, { first: 12 }).edges.map(({ cursor }) => cursor);
  const summary = (args) => {
    const page = paginate(rows, args);
    return [page.pageInfo.hasPreviousPage, idsOf(page).join(), page.pageInfo.hasNextPage];
  };
  expect(summary({})).toEqual([false, "0,1,2,3,4,5,6,7,8,9", true]);
  expect(summary({ first: 0 })).toEqual([false, "", true]);
  expect(summary({ first: 2, offset: 10 })).toEqual([true, "10,11", false]);
  expect(summary({ last: 2, offset: 1 })).toEqual([true, "9,10", true]);
  expect(summary({ before: cursors[11] })).toEqual([true, "1,2,3,4,5,6,7,8,9,10", true]);
  expect(summary({ after: cursors[2], before: cursors[5] })).toEqual([true, "3,4", false]);
  expect(summary({ after: cursors[2], before: cursors[6], last: 2 })).toEqual([true, "4,5", true]);
  expect(summary({ after: cursors[5], before: cursors[2] })).toEqual([true, "", false]);
});

test.each([
  [{ first: 101 }, "first must be a whole number from 0 to 100."],
  [{ last: -1 }, "last must be a whole number from 0 to 100."],
  [{ first: 1, last: 1 }, "Give either first or last, not both."],
  [{ offset: -1 }, "offset must be a whole number, 0 or more."],
  [{ orderBy: ["rank"] }, "Each orderBy value must be a field and a direction, such as CREATED_AT_DESC."],
  [{ filter: { rank: { lessThan: null } } }, "rank.lessThan cannot be null. Leave it out instead."],
  [{ filter: { rank: { like: 1 } } }, 'rank has no comparison "like".'],
  [{ filter: { rank: 1 } }, "rank needs a comparison, such as { equal: … }."],
])("%j is refused", (args, message) => {
  expect(refusal(numbered(3), args)).toEqual(["INVALID_INPUT", message]);
});

test("a cursor that is malformed, edited or from another order is refused", () => {
  const rows = numbered(5);
  const orderBy = ["RANK_ASC"];
  const cursorOf = (order) => paginate(rows, { orderBy: order, first: 1 }).pageInfo.endCursor;
  const good = cursorOf(orderBy);
  const [signature, checksum, ...values] = JSON.parse(Buffer.from(good, "base64url").toString());
  const forged = [
    null,
    {},
    [],
    [signature, checksum],
    [signature, checksum, "n1", values[1]],
    [signature, checksum, {}, "bx"],
  ];
  const bad = [
    ...["", "forged", "😀", good.slice(0, -2), `${good}AA`, cursorOf(["RANK_DESC"]), cursorOf([])],
    ...forged.map((content) => Buffer.from(JSON.stringify(content)).toString("base64url")),
  ];
  expect(refusal(rows, { orderBy, after: good })).toBe("accepted");
  for (const name of ["after", "before"]) {
    const error = ["INVALID_INPUT", `${name} is not a cursor of this list in this order.`];
    for (const cursor of bad) expect(refusal(rows, { orderBy, [name]: cursor })).toEqual(error);
  }
});

test("a key of several properties breaks ties, and a missing or repeated one is an error", () => {
  const rows = [
    { shop: "b", line_no: 1 },
    { shop: "a", line_no: 2 },
    { shop: "a", line_no: 1 },
  ];
  const page = paginate(rows, { orderBy: ["LINE_NO_DESC"] }, { key: ["shop", "line_no"] });
  expect(page.nodes).toEqual([rows[1], rows[2], rows[0]]);
  const remedy = "Name a unique property with the option `key`.";
  expect(() => paginate(rows, {})).toThrow(`paginate got a row without "id". ${remedy}`);
  expect(() => paginate(rows, {}, { key: "shop" })).toThrow(`paginate got two rows with the same "shop". ${remedy}`);
});
