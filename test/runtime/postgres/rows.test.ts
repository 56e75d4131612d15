import {
  createRow,
  createTransactions,
  deleteRows,
  loadPage,
  loadReferenced,
  loadReferring,
  loadRow,
  scalars,
  updateRows,
} from "gqlx/postgres";
import { buildSchema, parse, parseValue } from "graphql";
import { expect, test } from "vitest";
import { onEachDriver, recorded } from "../../support/drivers.js";

const setup = `
  create type mood as enum ('so so', 'NULL');
  create domain code as varchar(3) check (value <> 'bad');
  create table kinds (
    id int generated always as identity primary key, big int8, exact numeric, ratio float8, small float4, flag bool,
    at timestamptz, local timestamp, day date, clock time, span interval, doc json, tree jsonb, bytes bytea, uid uuid,
    host inet, spot point, mood mood, code code, moods mood[], ats timestamptz[], words text[], grid int8[], docs jsonb[]
  );
  create table notes (id int primary key, title text default 'untitled', body text);
  create schema "odd ""one"".";
  create type "odd ""one""."."ty pe" as enum ('да');
  create table "odd ""one""."."select $1" ("order" int, "名 前" text, "a""b.c" "odd ""one""."."ty pe", result text, page text);
  create table teams (region text, number int, primary key (region, number));
  create table members (id int primary key, region text, team int, foreign key (region, team) references teams);
  create index on members (region, team, id);
`;

const columnsOf = (types) =>
  Object.fromEntries(Object.entries(types).map(([name, type]) => [name, typeof type === "string" ? { type } : type]));
const mood = { type: "mood", labels: { SO_SO: "so so", NOTHING: "NULL" } };
const listOf = (type) => ({ type, isArray: true });
const kinds = {
  name: "kinds",
  key: ["id"],
  columns: columnsOf({
    id: { type: "int4", asText: true },
    big: "int8",
    exact: "numeric",
    ratio: "float8",
    small: "float4",
    flag: "bool",
    at: "timestamptz",
    local: "timestamp",
    day: "date",
    clock: "time",
    span: "interval",
    doc: "json",
    tree: "jsonb",
    bytes: "bytea",
    uid: "uuid",
    host: "inet",
    spot: "point",
    mood,
    code: "varchar",
    moods: { ...mood, isArray: true },
    ats: listOf("timestamptz"),
    words: listOf("text"),
    grid: listOf("int8"),
    docs: listOf("jsonb"),
  }),
};
const notes = { name: "notes", key: ["id"], columns: columnsOf({ id: "int4", title: "text", body: "text" }) };
const teams = { name: "teams", key: ["region", "number"], columns: columnsOf({ region: "text", number: "int4" }) };
const members = { name: "members", key: ["id"], columns: columnsOf({ id: "int4", region: "text", team: "int4" }) };
const membership = { from: members, columns: ["region", "team"], to: teams, references: ["region", "number"] };

onEachDriver(setup, (database) => {
  function run(work, settings = {}) {
    const context = {};
    return createTransactions(database.pool(), () => ({ settings })).run(context, () => work(context));
  }
  const call = (action, ...rest) => run((context) => action(context, ...rest));

  test.each(["UTC", "Asia/Kathmandu", "America/St_Johns"])("values survive a round trip, in %s", async (TimeZone) => {
    const row = {
      big: "-9223372036854775808",
      exact: "12345678901234567890.123456789012345678900",
      ratio: 0.1 + 0.2,
      small: 0.1,
      flag: false,
      at: "1880-06-30T23:59:59.999999Z",
      local: "2030-03-31T02:30:00.000001",
      day: "2030-01-01",
      clock: "23:59:59.000001",
      span: "P1Y2M3DT4H5M6.000007S",
      doc: "text",
      tree: { a: [1.5, null, 'é"\\ 1e999'] },
      bytes: "AP8n",
      uid: "00000000-0000-4000-8000-00000000000a",
      host: "192.0.2.1",
      spot: "(1,2)",
      mood: "NOTHING",
      code: "abc",
      moods: ["NOTHING", null, "SO_SO"],
      ats: ["2030-01-01T00:00:00.5Z", "infinity"],
      words: ["", "NULL", null, '{"a", \\}'],
      grid: [["9007199254740993"], [null]],
      docs: [[1], { a: 2 }],
    };
    await run(
      async (context) => {
        const { id, ...created } = await createRow(context, kinds, row);
        expect([typeof id, created]).toEqual(["string", row]);
        expect(await loadRow(context, kinds, { id })).toEqual({ id, ...row });
        const equalities = Object.entries(row).flatMap(([name, value]) =>
          Array.isArray(value) ? [] : { [name]: { equal: value, in: [value] } },
        );
        expect(await deleteRows(context, kinds, { filter: { and: equalities } })).toEqual([{ id, ...row }]);
      },
      { TimeZone, DateStyle: "German", IntervalStyle: "sql_standard", extra_float_digits: 0, bytea_output: "escape" },
    );
  });

  test("a timestamp without a zone is UTC, and a Date keeps its point in time", async () => {
    const input = { at: "2030-01-01T00:00", local: new Date("2030-01-01T05:00:00+05:00"), big: 2n ** 60n };
    expect(await run((context) => createRow(context, kinds, input), { TimeZone: "Asia/Tokyo" })).toMatchObject({
      at: "2030-01-01T00:00:00Z",
      local: "2030-01-01T00:00:00",
      big: "1152921504606846976",
      words: null,
    });
  });

  test("a number in JSON that JavaScript would round keeps its digits", async () => {
    const [{ id }] = await database.exec(
      `insert into kinds (tree) values ('[9007199254740993, 1.50, 1e21]') returning id`,
    );
    expect((await call(loadRow, kinds, { id })).tree).toEqual(["9007199254740993", 1.5, 1e21]);
  });

  test.each([{ code: "long" }, { code: "bad" }, { bytes: "?" }, { words: "a" }, { day: "2030-02-30" }, { tree: "\0" }])(
    "%j is refused, not cut to fit",
    (input) => expect(call(createRow, kinds, input)).rejects.toMatchObject({ code: "INVALID_INPUT" }),
  );

  test("an omitted value differs from null", async () => {
    expect(await call(createRow, notes, { id: 1, body: "a" })).toEqual({ id: 1, title: "untitled", body: "a" });
    expect(await call(createRow, notes, { id: 2, title: null })).toEqual({ id: 2, title: null, body: null });
    const patch = { title: undefined, body: null };
    expect(await call(updateRows, notes, { patch, filter: { id: { equal: 1 } } })).toEqual([
      { id: 1, title: "untitled", body: null },
    ]);
    await expect(call(updateRows, notes, { patch: {}, filter: { id: { equal: 1 } } })).rejects.toThrow(
      "The patch needs at least one field.",
    );
    await expect(call(createRow, notes, { id: 1 })).rejects.toMatchObject({ code: "CONFLICT" });
  });

  test.each([
    undefined,
    null,
    {},
    { and: [] },
    { id: {} },
    { id: null },
    { or: [{}, { id: { equal: 1 } }] },
    { not: { or: [] } },
  ])("the filter %j changes nothing", async (filter) => {
    const refusal = { code: "INVALID_INPUT", message: "The filter needs a condition, or it would match every row." };
    await expect(call(deleteRows, notes, { filter })).rejects.toMatchObject(refusal);
    await expect(call(updateRows, notes, { filter, patch: { body: "" } })).rejects.toMatchObject(refusal);
  });

  test("names with quotes, spaces, keywords and other scripts work", async () => {
    const schema = 'odd "one".';
    const odd = {
      schema,
      name: "select $1",
      key: ["order"],
      columns: columnsOf({
        order: "int4",
        name: { name: "名 前", type: "text" },
        kind: { name: 'a"b.c', type: [schema, "ty pe"], labels: { YES: "да" } },
        result: "text",
        page: "text",
      }),
    };
    const row = await call(createRow, odd, { order: 1, name: "a", kind: "YES", result: "r", page: "p" });
    const args = { filter: { kind: { in: ["YES"] } }, orderBy: ["NAME_DESC", "RESULT_ASC", "PAGE_ASC"] };
    const toItself = { from: odd, columns: ["name"], to: odd, references: ["name"] };
    expect((await call(loadPage, odd, args)).nodes).toEqual([row]);
    expect((await call(loadReferring, toItself, row, args)).nodes).toEqual([row]);
    expect(await call(loadReferenced, toItself, row)).toEqual(row);
    expect(await call(updateRows, odd, { ...args, patch: { name: "b" } })).toEqual([{ ...row, name: "b" }]);
    expect(await call(deleteRows, odd, args)).toHaveLength(1);
  });

  test("an invalid key fails only its own look-up", async () => {
    await database.exec("insert into notes (id) values (7)");
    const outcomes = await run((context) =>
      Promise.allSettled(["x", 7, 8, null].map((id) => loadRow(context, notes, { id }))),
    );
    expect(outcomes.map(({ value, reason }) => reason?.code ?? value?.id ?? value)).toEqual([
      "INVALID_INPUT",
      7,
      null,
      null,
    ]);
  });

  test("a query three relations deep issues as many statements for 1,000 rows as for 10", async () => {
    const schema = buildSchema(`
      type Team { number: Int!, members(first: Int, last: Int): Members! }
      type Members { totalCount: Int!, nodes: [Member!]! }
      type Member { id: Int!, of: Team }
      type Teams { nodes: [Team!]! }
      type Query { teams(first: Int): Teams! }
    `);
    schema.getType("Query").getFields().teams.resolve = (_, args, context) => loadPage(context, teams, args);
    schema.getType("Team").getFields().members.resolve = (team, args, context) =>
      loadReferring(context, membership, team, args);
    schema.getType("Member").getFields().of.resolve = (member, _, context) =>
      loadReferenced(context, membership, member);
    const document = parse(`{ teams(first: 100) { nodes { number newest: members(last: 1) { nodes { id } }
      members(first: 10) { totalCount nodes { of { number members(first: 2) { totalCount nodes { id } } } } } } } }`);

    async function statementsFor(count: number) {
      await database.exec(`
        delete from members; delete from teams;
        insert into teams select 'r' || n % 2, n / 2 from generate_series(0, ${count / 10 - 1}) as n;
        insert into members select n, 'r' || n / 10 % 2, n / 20 from generate_series(0, ${count - 1}) as n;
      `);
      const statements = [];
      const { data, errors } = await createTransactions(recorded(database.pool(), statements)).execute({
        schema,
        document,
      });
      expect(errors).toBeUndefined();
      expect(data.teams.nodes).toHaveLength(count / 10);
      data.teams.nodes.forEach((team, index) => {
        const id = team.number * 20 + (index < 50 ? 0 : 10);
        const of = { number: team.number, members: { totalCount: 10, nodes: [{ id }, { id: id + 1 }] } };
        expect(team.newest.nodes).toEqual([{ id: id + 9 }]);
        expect(team.members).toEqual({ totalCount: 10, nodes: Array(10).fill({ of }) });
      });
      return statements.length;
    }
    // Three open the transaction and one ends it.
    expect([await statementsFor(10), await statementsFor(1000)]).toEqual([11, 11]);
  });
});

test("scalars keep every digit, and reject numbers that have lost digits", () => {
  const { BigInt: Long, Decimal, DateTime, Date: Day } = scalars;
  expect(Long.parseLiteral(parseValue("9007199254740993"))).toBe("9007199254740993");
  expect(Decimal.parseLiteral(parseValue("0.10000000000000000001"))).toBe("0.10000000000000000001");
  expect([Long.parseValue(7), Day.serialize(new Date(0))]).toEqual(["7", "1970-01-01"]);
  expect(DateTime.serialize("0044-03-15 12:00:00+00 BC")).toBe("0044-03-15 12:00:00+00 BC");
  expect(() => Long.parseValue(2 ** 53)).toThrow('BigInt needs text such as "9007199254740993".');
  for (const text of ["tomorrow", "2030-02-30T00:00:00Z"])
    expect(() => DateTime.parseValue(text)).toThrow('DateTime needs text such as "2030-01-31T12:00:00Z".');
});
