// Every legal value reads back, and nothing is rounded or cut on the way in.
import fc from "fast-check";
import {
  createRow,
  createTransactions,
  loadPage,
  loadReferenced,
  loadReferring,
  loadRow,
  scalars,
  sql,
} from "gqlx/postgres";
import { paginate } from "gqlx/runtime";
import { parseValue } from "graphql";
import { expect, test } from "vitest";
import { onEachDriver } from "../../support/drivers.js";

const WORDS = [
  "",
  "Straße",
  "ÉCOLE",
  "école",
  "a_b",
  "50%",
  "a\\b",
  "(x|y)*",
  "ΟΔΟΣ",
  "οδος",
  "😀!",
  "line\nbreak",
  "***",
];

const setup = `
  create schema addons;
  create extension citext schema addons;
  create type shade as enum ('light', 'dark');
  create domain paint as shade;
  create type pair as (a int, b text);
  create table things (
    id int generated always as identity primary key, at timestamptz, during tstzrange, price numeric(5, 2),
    round numeric, second timestamptz(0), clock time, code varchar(3), label name, bytes bytea, grid int[], paint paint,
    pair pair, ratio float8, word text
  );
  create table handles (name addons.citext primary key, rank int not null);
  insert into handles values ('Ash', 1), ('birch', 1), ('Cedar', 1), ('date', 1);
  create table parents (id int8 primary key);
  create table children (id int primary key, parent int2);
  create table wide_children (id int primary key, child int8);
  insert into parents values (1), (5000000000);
  insert into children values (1, 1);
  create table cities (id int primary key, name text);
  create table capitals () inherits (cities);
  insert into capitals values (1, 'a'), (1, 'a'), (2, 'b');
  insert into cities values (1, 'own'), (2, 'own'), (3, 'own');
`;

const id = { type: "int4", notNull: true };
const things = {
  name: "things",
  key: ["id"],
  columns: {
    id,
    at: { type: "timestamptz" },
    during: { type: "tstzrange" },
    price: { type: "numeric", scale: 2 },
    round: { type: "numeric", scale: -2 },
    second: { type: "timestamptz", scale: 0 },
    clock: { type: "time" },
    code: { type: "varchar", maxLength: 3 },
    label: { type: "name" },
    bytes: { type: "bytea" },
    grid: { type: "int4", isArray: true, dimensions: 1 },
    paint: { type: "shade", labels: { LIGHT: "light", DARK: "dark" } },
    pair: { type: "pair", compareAsText: true },
    ratio: { type: "float8" },
    word: { type: "text" },
  },
};

onEachDriver(setup, (database) => {
  function run(work, settings = {}) {
    const context = {};
    return createTransactions(database.pool(), () => ({ settings })).run(context, () => work(context));
  }
  const call = (action, ...rest) => run((context) => action(context, ...rest));

  /** Reads a table one row at a time. */
  async function walk(table, args = {}) {
    const rows = [];
    let page: object | undefined;
    do {
      page = await call(loadPage, table, { ...args, first: 1, after: page?.pageInfo.endCursor });
      rows.push(...page.nodes);
    } while (page.pageInfo.hasNextPage && rows.length < 50);
    return rows;
  }

  test.each([
    { at: "9999-12-31T23:59:59.999999Z", during: '["0001-01-01 00:00:00+00","9999-12-31 23:59:59.5+00")' },
    { at: "0001-01-01T00:00:00Z", during: '(,"2030-01-01 00:00:00+00"]' },
    { at: "0044-03-15 12:00:00+00 BC", during: '["0001-02-29 00:00:00+00 BC",infinity)' },
    { at: "294276-12-31 23:59:59+00", during: "empty" },
  ])("%j reads the same in every time zone", async (row) => {
    const { id } = await run((context) => createRow(context, things, row), { TimeZone: "Asia/Tokyo" });
    for (const TimeZone of ["UTC", "Europe/Berlin", "America/New_York", "Pacific/Kiritimati"])
      expect(await run((context) => loadRow(context, things, { id }), { TimeZone })).toMatchObject(row);
  });

  test("a range's bounds without a zone are UTC", async () => {
    const input = { during: "[2030-01-01, 2030-01-02T03:00:00+03:00)" };
    expect(await run((context) => createRow(context, things, input), { TimeZone: "Asia/Tokyo" })).toMatchObject({
      during: '["2030-01-01 00:00:00+00","2030-01-02 00:00:00+00")',
    });
  });

  test.each([
    ["price", "1.005", "1.50000"],
    ["price", "1e-3", "1234e-2"],
    ["round", "1250", "1200.00"],
    ["at", "2030-01-01T00:00:00.0000001Z", "2030-01-01T00:00:00.000001000Z"],
    ["second", "2030-01-01T00:00:00.5Z", "2030-01-01T00:00:00.000Z"],
    ["clock", "12:00:00+02:00", "12:00:00Z"],
    ["code", "abc ", "😀😀😀"],
    ["label", "é".repeat(32), "e".repeat(63)],
    ["bytes", "QUJDR", "QUJDRA"],
    ["bytes", "QQ=", "QQ=="],
    ["word", "\uD83D", "😀"],
  ])("%s refuses %j, and takes %j", async (field, lossy, exact) => {
    await expect(call(createRow, things, { [field]: lossy })).rejects.toMatchObject({
      extensions: { code: "INVALID_INPUT", field },
    });
    expect((await call(createRow, things, { [field]: exact }))[field]).not.toBeNull();
  });

  test("an array has the depth that its field declares", async () => {
    const [{ id }] = await database.exec("insert into things (grid) values ('{{1,2},{3,null}}') returning id");
    const read = async (dimensions) => {
      const grid = { ...things.columns.grid, dimensions };
      return (await call(loadRow, { ...things, columns: { ...things.columns, grid } }, { id })).grid;
    };
    expect(JSON.stringify([await read(1), await read(2), await read(3)])).toBe(
      "[[1,2,3,null],[[1,2],[3,null]],[[[1,2],[3,null]]]]",
    );
  });

  test("a domain over an enum, a composite and a float with NaN can be filtered and paged", async () => {
    await database.exec(`delete from things; insert into things (paint, pair, ratio) values
      ('dark', '(,)', 'NaN'), ('light', '(1,x)', '-Infinity'), (null, null, 'Infinity'), ('dark', '(,)', null)`);
    const column = async (name, order) => (await walk(things, { orderBy: [order] })).map((row) => row[name]);
    expect(await column("paint", "PAINT_ASC")).toEqual(["LIGHT", "DARK", "DARK", null]);
    expect(await column("pair", "PAIR_DESC")).toEqual([null, "(1,x)", "(,)", "(,)"]);
    expect(await column("ratio", "RATIO_ASC")).toEqual([-Infinity, Infinity, Number.NaN, null]);
    expect(await walk(things, { filter: { paint: { in: ["DARK"] }, pair: { equal: "(,)" } } })).toHaveLength(2);
  });

  test("Infinity and -Infinity do not share a batch", async () => {
    await database.exec("delete from things; insert into things (ratio, code) values (1, 'a')");
    const sameCode = { from: things, columns: ["code"], to: things, references: ["code"] };
    const sizes = await run((context) =>
      Promise.all(
        [Infinity, -Infinity].flatMap((limit) =>
          [
            loadReferring(context, sameCode, { code: "a" }, { filter: { ratio: { lessThan: limit } } }),
            loadReferring(context, sameCode, { code: "a" }, {}, { where: sql`ratio < ${limit}::float8` }),
          ].map(async (page) => (await page).nodes.length),
        ),
      ),
    );
    expect(sizes).toEqual([1, 1, 0, 0]);
  });

  test("citext off the search path is compared as it is sorted", async () => {
    const name = { type: ["addons", "citext"], notNull: true, ownCollation: true };
    const handles = { name: "handles", key: ["name"], columns: { name, rank: id } };
    for (const orderBy of [[], ["RANK_ASC"]])
      expect((await walk(handles, { orderBy })).map(({ name }) => name)).toEqual(["Ash", "birch", "Cedar", "date"]);
    expect(await call(loadRow, handles, { name: "ASH" })).toMatchObject({ name: "Ash" });
    expect(await walk(handles, { filter: { name: { in: ["ash", "BIRCH"] } } })).toHaveLength(2);
  });

  test("a key that is too wide for the other end matches nothing", async () => {
    const parents = { name: "parents", key: ["id"], columns: { id: { type: "int8" } } };
    const children = { name: "children", key: ["id"], columns: { id, parent: { type: "int2" } } };
    const wide = { name: "wide_children", key: ["id"], columns: { id, child: { type: "int8" } } };
    const toParent = { from: children, columns: ["parent"], to: parents, references: ["id"] };
    const toChild = { from: wide, columns: ["child"], to: children, references: ["id"] };
    expect((await call(loadReferring, toParent, { id: "5000000000" }, {})).nodes).toEqual([]);
    expect(await call(loadReferenced, toChild, { child: "5000000000" })).toBeNull();
  });

  test("a table with child tables gives each row once, and its own row for a key", async () => {
    const cities = { name: "cities", key: ["id"], hasChildTables: true, columns: { id, name: { type: "text" } } };
    const rows = (await walk(cities)).map(({ id, name }) => id + name);
    expect(rows.sort()).toEqual(["1a", "1a", "1own", "2b", "2own", "3own"]);
    expect(await call(loadRow, cities, { id: 1 })).toEqual({ id: 1, name: "own" });
  });

  test("text filters find the same rows in a table as in an array", async () => {
    await database.exec("delete from things");
    const rows = await run((context) =>
      Promise.all([...WORDS, null].map((word) => createRow(context, things, { word }))),
    );
    const found = async (comparison) => {
      const args = { filter: { word: comparison }, first: 50 };
      const { nodes } = await call(loadPage, things, args);
      expect(nodes).toEqual(paginate(rows, args).nodes);
      return nodes.map(({ word }) => word);
    };
    expect(await found({ contains: "_" })).toEqual(["a_b"]);
    expect(await found({ startsWith: "é" })).toEqual(["école"]);
    expect(await found({ startsWithInsensitive: "é" })).toEqual(["ÉCOLE", "école"]);
    expect(await found({ containsInsensitive: "ΟΣ" })).toEqual(["ΟΔΟΣ", "οδος"]);
    const parts = fc
      .tuple(fc.constantFrom(...WORDS), fc.nat(3), fc.nat(6))
      .map(([word, ...range]) => [...word].slice(...range).join(""));
    const names = fc.constantFrom("contains", "startsWith", "containsInsensitive", "startsWithInsensitive");
    const property = fc.asyncProperty(names, parts, async (name, text) => void (await found({ [name]: text })));
    await fc.assert(property, { seed: 3, numRuns: 120 });
  });
});

test("the float scalar writes NaN and the infinities as strings", () => {
  const values = [1.5, Number.NaN, -Infinity];
  const sent = values.map((value) => scalars.Float.serialize(value));
  expect([sent, sent.map((value) => scalars.Float.parseValue(value))]).toEqual([[1.5, "NaN", "-Infinity"], values]);
  expect(() => scalars.Float.parseValue("1.5")).toThrow("Float cannot represent");
});

test("a JSON literal with a number that would be rounded is refused", () => {
  expect(scalars.JSON.parseLiteral(parseValue("{ a: [1.50, 1e21] }"))).toEqual({ a: [1.5, 1e21] });
  expect(() => scalars.JSON.parseLiteral(parseValue("{ a: [9007199254740993] }"))).toThrow("would round the number");
});
