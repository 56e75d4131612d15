import { expect, test } from "vitest";
import { jsonLines, prelude } from "../support/generated-code.js";
import { createProject } from "../support/project.js";

test("arguments are typed as they arrive, under their properties' names", async () => {
  const project = createProject({
    "@a": `
      input Filter { anyOf: [[Filter!]], range: Range, by: Key }
      input Range @property(case: SNAKE_CASE) { fromDay: Int! = 1, toDay: Int @property(name: "last day") }
      input Key @oneOf { "The ISBN." isbn: ID @property(name: "code"), shelves: [Int!] }
      type Query {
        find(pageSize: Int = 20, skipRows: Int! = 0, textHint: String, where: Filter = { range: {} } @property(name: "filter")): String!
          @property(case: SNAKE_CASE)
      }`,
  });
  const output = await project.use(`${prelude("a")}
    import type { Args } from "./modules/a/generated/resolvers.js";
    import type { Filter, Key, Range } from "./modules/a/generated/types.js";
    same<Args["Query"]["find"], { page_size: number | null; skip_rows: number; text_hint?: string | null; filter: Filter | null }>(true);
    same<Range, { from_day: number; "last day"?: number | null }>(true);
    same<Key, { code: string; shelves?: never } | { shelves: number[]; code?: never }>(true);
    const a: A = { Query: { find: (_, args) => JSON.stringify(args) } };
    const schema = createSchema({ resolvers: { a } });
    await show(schema, "{ find }");
    const variableValues = { where: { anyOf: [null, [{ range: { toDay: null } }, { by: { isbn: 5 } }]] } };
    await show(schema, "query ($where: Filter) { find(where: $where, textHint: null, pageSize: null) }", { variableValues });`);
  expect(jsonLines(output).map(({ find }) => JSON.parse(find))).toEqual([
    { page_size: 20, skip_rows: 0, filter: { range: { from_day: 1 } } },
    {
      page_size: null,
      skip_rows: 0,
      text_hint: null,
      filter: { anyOf: [null, [{ range: { from_day: 1, "last day": null } }, { by: { code: "5" } }]] },
    },
  ]);
});

test("defaults arrive as internal values, and introspection shows them as written", async () => {
  const project = createProject(
    {
      "@a": `
        scalar Day  scalar Json
        enum Order @model(type: "./order.ts#Order") { UP DOWN }
        input Sort { order: Order! = DOWN, since: Day! = "2020-01-02" }
        input Listing { sorts: [Sort!]! = [{ order: UP }, {}] }
        type Query { list(order: Order! = UP, orders: [Order!]! = DOWN, listing: Listing! = {}, extra: Json = { a: [1] }): String! }`,
      "modules/a/order.ts": "export type Order = 0 | -1;",
    },
    { scalars: { Day: "Date" } },
  );
  const output = await project.use(`${prelude("a")}
    import { GraphQLScalarType } from "graphql";
    const a: A = {
      Day: new GraphQLScalarType({ name: "Day", serialize: (day) => (day as Date).toISOString().slice(0, 10), parseValue: (text) => new Date(String(text)) }),
      Order: { UP: 0, DOWN: -1 },
      Query: { list: (_, { listing, ...rest }) => JSON.stringify({ ...rest, sorts: listing.sorts.map(({ order, since }) => [order, since.getUTCFullYear()]) }) },
    };
    const schema = createSchema({ resolvers: { a } });
    await show(schema, "{ list }");
    await show(schema, "query ($listing: Listing!) { list(listing: $listing) }", { variableValues: { listing: { sorts: [{}] } } });
    await show(schema, '{ query: __type(name: "Query") { fields { args { defaultValue } } } sort: __type(name: "Sort") { inputFields { defaultValue } } }');`);
  const [plain, withVariables, { query, sort }] = jsonLines(output);
  const rest = { order: 0, orders: [-1], extra: { a: [1] } };
  expect(JSON.parse(plain.list)).toEqual({
    ...rest,
    sorts: [
      [0, 2020],
      [-1, 2020],
    ],
  });
  expect(JSON.parse(withVariables.list)).toEqual({ ...rest, sorts: [[-1, 2020]] });
  const [order, , , extra] = query.fields[0].args;
  expect([order.defaultValue, extra.defaultValue.replaceAll(" ", "")]).toEqual(["UP", "{a:[1]}"]);
  expect(sort.inputFields).toEqual([{ defaultValue: "DOWN" }, { defaultValue: '"2020-01-02"' }]);
});

test("an enum's internal values keep their identity", async () => {
  const project = createProject({
    "@a": `enum Unit @model(type: "./unit.ts#Unit") { METRE extensions astNode constructor }  type Query { echo(units: [Unit!]! = [METRE, extensions, astNode, constructor]): [Unit!]!, own: Unit! }`,
    "@b": "extend type Query { other: Int }",
    "modules/a/unit.ts": "export interface Unit { factor: number }",
  });
  const output = await project.use(`${prelude("a")}
    const Unit = { METRE: { factor: 1 }, extensions: { factor: 2 }, astNode: { factor: 3 }, constructor: { factor: 4 } };
    const a: A = { Unit, Query: { echo: (_, { units }) => units, own: () => Unit.extensions } };
    await show(createSchema({ resolvers: { a, b: { Query: { other: () => 1 } } } }), "{ echo own }");`);
  expect(jsonLines(output)).toEqual([{ echo: ["METRE", "extensions", "astNode", "constructor"], own: "extensions" }]);
});
