import { expect, test, vi } from "vitest";
import { createProjectFor, messagesOf, runSql } from "../../support/database-project.js";
import { postgresUrl } from "../../support/services.js";

vi.setConfig({ testTimeout: 180_000 });

test("unknown types are text, and floats, JSON's null and two dimensions reach the client", async () => {
  const project = await createProjectFor(`
    create type pair as (a int, b text);
    create domain words as text[];
    create table samples (
      id int primary key, spot point, spots point[], pair pair, lines words[], ratio real, doc jsonb not null, grid int[][]
    );
    insert into samples values (1, '(0,0)', null, null, null, '-Infinity', 'null', null);`);
  expect(messagesOf(project.generate(), "warning")).toEqual([
    "These types have no GraphQL type of their own, so their columns are Strings with PostgreSQL's text: " +
      "point (public.samples.spot and public.samples.spots), pair (public.samples.pair) and words (public.samples.lines).",
  ]);
  const row = {
    spot: "(1,2)",
    spots: ["(3,4)"],
    pair: '(1,"a b")',
    lines: ["{a,b}", "{c}"],
    ratio: "NaN",
    doc: 1,
    grid: [[1], [2]],
  };
  const input = Object.entries(row).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  expect(
    await project.ask(
      `mutation { createSample(input: { id: 2, ${input} }) { ${Object.keys(row)} } }`,
      "{ allSamples(orderBy: [SPOT_DESC, PAIR_ASC]) { nodes { ratio doc } } }",
      '{ allSamples(filter: { spot: { equal: "(1,2)" }, pair: { isNull: false } }) { nodes { id } } }',
    ),
  ).toEqual([
    { createSample: row },
    {
      allSamples: {
        nodes: [
          { ratio: "NaN", doc: 1 },
          { ratio: "-Infinity", doc: null },
        ],
      },
    },
    { allSamples: { nodes: [{ id: 2 }] } },
  ]);
});

test("a table's description has what reading and writing it exactly needs", async () => {
  const project = await createProjectFor(`
    create schema addons;
    create extension citext schema addons;
    create collation blind (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
    create domain price as numeric(8, 2) constraint is_positive check (value > 0);
    create domain code as varchar(4) constraint is_upper check (value = upper(value));
    create type shift as range (subtype = timestamptz);
    create table items (
      id int constraint pk primary key, price price, code code, codes code[], hundreds numeric(5, -2), free numeric,
      cash money, at timestamptz(3), clock time(0), span interval second(1), days interval day, letters char(2),
      handle addons.citext, title text collate blind, page xml, raw json, shift shift, secret text unique, parent int,
      constraint fk foreign key (parent) references items,
      constraint no_overlap exclude using gist (shift with &&),
      constraint mixed check (secret <> letters)
    );
    comment on column items.secret is '@hidden';
    create unique index by_letters on items (parent, lower(letters)) include (cash) where free > 0;
    create table old_items () inherits (items);
    create table parts (id int) partition by range (id);
    create table parts_1 partition of parts default;`);
  expect(project.generate().status).toBe(0);
  const printed = await project.use(`
    import { itemTable, partTable } from "./modules/db/resolvers.js";
    console.log(JSON.stringify([itemTable, partTable]));`);
  const [items, parts] = JSON.parse(printed);
  expect(items.columns).toEqual({
    id: { type: "int4", notNull: true },
    price: { type: "numeric", scale: 2 },
    code: { type: "varchar", ownCollation: true, maxLength: 4 },
    codes: { type: "varchar", isArray: true, dimensions: 1, maxLength: 4 },
    hundreds: { type: "numeric", scale: -2 },
    free: { type: "numeric" },
    cash: { type: "money", scale: 2 },
    at: { type: "timestamptz", scale: 3 },
    clock: { type: "time", scale: 0 },
    span: { type: "interval", scale: 1 },
    days: { type: "interval", scale: 0 },
    letters: { type: "bpchar", ownCollation: true, maxLength: 2 },
    handle: { type: ["addons", "citext"], ownCollation: true, operatorSchema: "addons" },
    title: { type: "text", ownCollation: true, hasNondeterministicCollation: true },
    page: { type: "xml", compareAsText: true },
    raw: { type: "json" },
    shift: { type: ["public", "shift"], isInstantRange: true },
    secret: { type: "text", ownCollation: true, isProtected: true },
    parent: { type: "int4" },
  });
  expect(items.constraints).toEqual({
    by_letters: ["parent", "letters"],
    fk: ["parent"],
    is_positive: ["price"],
    mixed: ["letters"],
    no_overlap: ["shift"],
    pk: ["id"],
  });
  expect([items.hasChildTables, parts.hasChildTables]).toEqual([true, undefined]);
  expect(project.read("@db")).not.toMatch(/itemBy\w+\(/);
});

test("a foreign key with PERIOD is left out with a warning", async ({ skip }) => {
  const version = postgresUrl && (await runSql(postgresUrl, "show server_version_num")).rows[0].server_version_num;
  skip(version !== undefined && version < 180_000, "PERIOD needs PostgreSQL 18.");
  const project = await createProjectFor(`
    create table prices (item int4range, valid daterange, primary key (item, valid without overlaps));
    create table offers (item int4range, valid daterange, constraint priced foreign key (item, period valid) references prices);`);
  expect(messagesOf(project.generate(), "warning")).toEqual([
    "A foreign key with PERIOD can match several rows, so these have no relation fields: public.offers.priced.",
  ]);
  expect(project.read("modules/db/resolvers.ts")).not.toContain("Relation");
});

test("a view without a key is marked if it has aggregates, also through another view", async () => {
  const project = await createProjectFor(`
    create table sales (shop int, day int);
    create view totals as select shop, day, count(*) as total from sales group by shop, day;
    create view reports as select * from totals;
    create view plain as select * from sales;`);
  project.generate();
  const tables = project.read("modules/db/resolvers.ts").split("export const ");
  expect(tables.filter((text) => text.includes("hasAggregates")).map((text) => text.split(":")[0])).toEqual([
    "reportTable",
    "totalTable",
  ]);
});
