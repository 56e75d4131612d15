import fc from "fast-check";
import { createRow, createTransactions, loadPage, loadReferring, query, scalars, sql } from "gqlx/postgres";
import { paginate } from "gqlx/runtime";
import { parse } from "graphql";
import { expect, test } from "vitest";
import { onEachDriver, recorded } from "../../support/drivers.js";
import { createProject } from "../../support/project.js";
import { loadSchema, outcomeOf } from "../../support/served.js";

const setup = `
  create type mood as enum ('so so', 'glad', 'a"ngry');
  create table items (
    id int primary key, shelf int not null default 1, rank int, name text collate "und-x-icu", seen_at timestamptz,
    big int8, price numeric, mood mood, size text, done bool not null default false
  );
  create view keyless as select rank, done from items;
  create table many as select id, nullif(id % 4, 0) as rank from generate_series(1, 20000) as id;
  alter table many add primary key (id);
  create index on many (rank, id);
  analyze many;
`;

const items = {
  name: "items",
  key: ["id"],
  columns: {
    id: { type: "int4", notNull: true },
    shelf: { type: "int4", notNull: true },
    rank: { type: "int4" },
    name: { type: "text" },
    seenAt: { name: "seen_at", type: "timestamptz" },
    big: { type: "int8" },
    price: { type: "numeric" },
    mood: { type: ["public", "mood"], labels: { SO_SO: "so so", GLAD: "glad", ANGRY: 'a"ngry' } },
    size: { type: "text" },
    done: { type: "bool", notNull: true },
  },
};
const onShelf = { from: items, columns: ["shelf"], to: items, references: ["id"] };

const sdl = `
  scalar DateTime scalar BigInt scalar Decimal
  enum Mood { SO_SO GLAD ANGRY }
  enum Size { SMALL MEDIUM LARGE }
  type Item @filterable @sortable {
    id: Int!, rank: Int, name: String, seenAt: DateTime, big: BigInt, price: Decimal, mood: Mood, size: Size, done: Boolean!
  }
  type Query { array: [Item!]! @paginate, table: [Item!]! @paginate, related: [Item!]! @paginate }
`;

const instants = [":00Z", ":00.000001Z", ":00.000002Z", ":01.5Z"].map((end) => `2030-01-01T00:00${end}`);
const values = {
  rank: fc.constantFrom(-1, 0, 2, 10),
  name: fc.constantFrom("", "a", "B", "ab", "é", "\uFFFD", "😀", `'"\\,{}`, "NULL"),
  seenAt: fc.constantFrom(...instants),
  big: fc.constantFrom("-1", "9", "9007199254740992", "9007199254740993"),
  price: fc.constantFrom("1.0", "1.00", "9", "10", "0.10000000000000000001", "0.1"),
  mood: fc.constantFrom("SO_SO", "GLAD", "ANGRY"),
  size: fc.constantFrom("SMALL", "MEDIUM", "LARGE"),
  done: fc.boolean(),
};
const perField = (make) => Object.fromEntries(Object.entries(values).map(([name, value]) => [name, make(value, name)]));
const oneKeyOf = (table) => fc.oneof(...Object.entries(table).map(([key, value]) => fc.record({ [key]: value })));
const cells = fc.record(perField((value, name) => (name === "done" ? value : fc.option(value, { freq: 4 }))));
const comparisons = oneKeyOf(
  perField((value, name) =>
    oneKeyOf({
      equal: fc.option(value),
      notEqual: fc.option(value),
      in: fc.array(value, { maxLength: 3 }),
      isNull: fc.boolean(),
      ...(["mood", "size", "done"].includes(name)
        ? {}
        : { greaterThan: value, greaterThanEqual: value, lessThan: value, lessThanEqual: value }),
    }),
  ),
);
function filters(depth: number) {
  if (depth === 0) return comparisons;
  const list = fc.array(filters(depth - 1), { maxLength: 3 });
  return fc.oneof(comparisons, oneKeyOf({ and: list, or: list, not: filters(depth - 1) }));
}
const orderNames = ["ID", "RANK", "NAME", "SEEN_AT", "BIG", "PRICE", "MOOD", "SIZE", "DONE"];
const orders = fc.array(fc.constantFrom(...orderNames.flatMap((name) => [`${name}_ASC`, `${name}_DESC`])), {
  maxLength: 3,
});

const pageArguments =
  "filter: $filter, orderBy: $orderBy, first: $first, after: $after, last: $last, before: $before, offset: $offset";
const everyWay = parse(`
  query ($filter: ItemFilter, $orderBy: [ItemOrderBy!], $first: Int, $after: String, $last: Int, $before: String, $offset: Int) {
    ${["array", "table", "related"].map((field) => `${field}(${pageArguments}) { ...page }`).join("\n")}
  }
  fragment page on ItemConnection {
    totalCount
    edges { cursor node { id ${Object.keys(values).join(" ")} } }
    pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
  }
`);

async function schemaOver(rows: () => object[]) {
  const createSchema = await loadSchema(createProject({ "@a": sdl }));
  const { DateTime, BigInt: Long, Decimal } = scalars;
  const Query = {
    array: (_, args) => paginate(rows(), args),
    table: (_, args, context) => loadPage(context, items, args),
    related: (_, args, context) => loadReferring(context, onShelf, { id: 1 }, args),
  };
  return createSchema({ resolvers: { a: { DateTime, BigInt: Long, Decimal, Query } } });
}

onEachDriver(setup, (database) => {
  function run(work, pool = database.pool()) {
    const context = {};
    return createTransactions(pool).run(context, () => work(context));
  }
  const page = (table, args, options?) => run((context) => loadPage(context, table, args, options));
  const idsOf = ({ nodes }) => nodes.map(({ id }) => id);
  async function fill(rows) {
    await database.exec("delete from items");
    await run((context) => Promise.all(rows.map((row) => createRow(context, items, row))));
  }

  test("an array, a table and a relation give the same pages, and each row once", async () => {
    let rows = [];
    const schema = await schemaOver(() => rows);
    const { execute } = createTransactions(database.pool());
    async function samePage(variableValues) {
      const { data, errors } = await execute({ schema, document: everyWay, variableValues });
      expect(errors).toBeUndefined();
      expect(data.table).toEqual(data.array);
      expect(data.related).toEqual(data.array);
      return data.table;
    }
    const cases = fc.record({
      all: fc.array(cells, { maxLength: 20, size: "max" }),
      filter: fc.option(filters(2), { freq: 2 }),
      orderBy: orders,
      size: fc.integer({ min: 1, max: 6 }),
      picks: fc.tuple(fc.nat(), fc.nat(), fc.nat(2)),
    });
    const property = fc.asyncProperty(cases, async ({ all, filter, orderBy, size, picks }) => {
      rows = all.map((row, index) => ({ ...row, id: (index * 7) % 23 }));
      await fill(rows);
      const { edges, totalCount } = await samePage({ filter, orderBy, first: 100 });
      expect(new Set(edges.map(({ node }) => node.id)).size).toBe(totalCount);
      for (const [take, from, more, next, add] of [
        ["first", "after", "hasNextPage", "endCursor", "push"],
        ["last", "before", "hasPreviousPage", "startCursor", "unshift"],
      ]) {
        const seen = [];
        let info: object | undefined;
        do {
          const step = await samePage({ filter, orderBy, [take]: size, [from]: info?.[next] });
          seen[add](...step.edges);
          info = step.pageInfo;
        } while (info[more]);
        expect(seen).toEqual(edges);
        const [after, before] = picks.map((pick) => edges[pick % edges.length]?.cursor);
        await samePage({ filter, orderBy, [take]: size, after, before, offset: picks[2] });
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 60 });
  }, 120_000);

  test("rows that are added or removed between pages cause no gap and no repeat", async () => {
    await fill([10, 20, 30, 40].map((id) => ({ id, rank: 1 })));
    const first = await page(items, { orderBy: ["RANK_DESC"], first: 2 });
    await database.exec(
      "insert into items (id, rank) values (5, 1), (25, 1), (50, 2); delete from items where id = 20",
    );
    const second = await page(items, { orderBy: ["RANK_DESC"], after: first.pageInfo.endCursor });
    expect([first, second].map(idsOf)).toEqual([
      [10, 20],
      [25, 30, 40],
    ]);
  });

  test("the caller's condition binds its values, applies together with a filter, and limits the count", async () => {
    await fill([1, 2, 3, 4].map((id) => ({ id, name: id === 2 ? "' or true --" : "a" })));
    const where = sql`name = ${"' or true --"} or id > ${2} -- a comment`;
    const found = await run(async (context) => {
      const result = await loadPage(context, items, { filter: { id: { notEqual: 4 } } }, { where });
      return [idsOf(result), await result.totalCount()];
    });
    expect(found).toEqual([[2, 3], 2]);
  });

  test("a key that the caller names breaks ties", async () => {
    await fill([1, 2, 3].map((id) => ({ id, rank: -id })));
    expect(idsOf(await page(items, { orderBy: ["DONE_ASC"] }, { key: "rank" }))).toEqual([3, 2, 1]);
  });

  test("text is ordered by code point, unless the column asks for its own collation", async () => {
    await fill(["a", "B"].map((name, id) => ({ id, name })));
    const own = { ...items, columns: { ...items.columns, name: { type: "text", ownCollation: true } } };
    const args = { orderBy: ["NAME_ASC"] };
    expect([idsOf(await page(items, args)), idsOf(await page(own, args))]).toEqual([
      [1, 0],
      [0, 1],
    ]);
  });

  test("a view without a key gives each of its identical rows once", async () => {
    await fill([1, 1, 1, null, null, 2].map((rank, id) => ({ id, rank })));
    const keyless = { name: "keyless", columns: { rank: items.columns.rank, done: items.columns.done } };
    const ranks = [];
    let info: object | undefined;
    do {
      const step = await page(keyless, { orderBy: ["RANK_ASC"], first: 2, after: info?.endCursor });
      ranks.push(...step.nodes.map(({ rank }) => rank));
      info = step.pageInfo;
    } while (info.hasNextPage);
    expect(ranks).toEqual([1, 1, 1, 2, null, null]);
  });

  test("rows are counted only for a client that asks", async () => {
    const schema = await schemaOver(() => []);
    async function counts(source) {
      const statements = [];
      await createTransactions(recorded(database.pool(), statements)).execute({ schema, document: parse(source) });
      return statements.filter((text) => text.includes("count(")).length;
    }
    expect([await counts("{ table { nodes { id } } }"), await counts("{ table { totalCount } }")]).toEqual([0, 1]);
  });

  test.each(["ID_DESC", "RANK_ASC", "RANK_DESC,ID_DESC"])("a deep page by %s reads few rows", async (order) => {
    const many = { name: "many", key: ["id"], columns: { id: items.columns.id, rank: items.columns.rank } };
    const orderBy = order.split(",");
    const after = (await page(many, { orderBy, first: 1, offset: 12_000 })).pageInfo.endCursor;
    const read = await run(async (context) => {
      const tally = sql`select sum(pg_stat_get_xact_tuples_returned(oid))::int as rows from pg_class where relname like 'many%'`;
      const soFar = async () => (await query(context, tally))[0].rows;
      const before = await soFar();
      await loadPage(context, many, { orderBy, after });
      return (await soFar()) - before;
    });
    expect(read).toBeGreaterThan(10);
    expect(read).toBeLessThan(50);
  });

  test("values are never run as SQL, and invalid ones fail only their own field", async () => {
    const hostile = `'); drop table items; -- $1 \\`;
    await fill([
      { id: 1, name: hostile },
      { id: 2, name: "x" },
    ]);
    const forged = (row, orderBy) => ({ orderBy, after: paginate([row], { orderBy }).pageInfo.endCursor });
    expect(idsOf(await page(items, { filter: { name: { in: [hostile, '","x'] } } }))).toEqual([1]);
    expect(idsOf(await page(items, forged({ id: 1, name: hostile }, ["NAME_ASC"])))).toEqual([2]);
    for (const args of [
      forged({ id: hostile }, []),
      forged({ id: 1, seenAt: "2030-02-30" }, ["SEEN_AT_ASC"]),
      { after: hostile },
      { filter: { name: { equal: "\0" } } },
      { filter: { mood: { equal: "constructor" } } },
      { filter: { seenAt: { lessThan: "2030-01-01T00:00:00+99x" } } },
    ]) {
      await expect(page(items, args)).rejects.toMatchObject({ code: "INVALID_INPUT" });
    }

    const document = parse(`{ table(filter: { big: { equal: "${"9".repeat(30)}" } }) { totalCount } }`);
    const schema = await schemaOver(() => []);
    expect(outcomeOf(await createTransactions(database.pool()).execute({ schema, document }))).toEqual([
      "table INVALID_INPUT",
    ]);
    const outcomes = await run((context) =>
      Promise.allSettled([{ filter: { id: { equal: "x" } } }, {}].map((args) => loadPage(context, items, args))),
    );
    expect(outcomes.map(({ status }) => status)).toEqual(["rejected", "fulfilled"]);
  });
});

test("a protected id stays out of a table's cursors", async () => {
  const createSchema = await loadSchema(
    createProject({ "@a": "type Item { id: Int! @hidden, rank: Int } type Query { table: [Item!]! @paginate }" }),
  );
  const schema = createSchema({
    resolvers: { a: { Query: { table: (_, args, context) => loadPage(context, items, args) } } },
  });
  const unused = { transaction: () => Promise.reject(new Error("No statement was due.")) };
  const { errors } = await createTransactions(unused).execute({ schema, document: parse("{ table { totalCount } }") });
  expect(errors[0].message).toBe(
    "Item.id is protected, but cursors would reveal it. Set the `key` option to a property that clients may see.",
  );
});
