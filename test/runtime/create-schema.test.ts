import { join } from "node:path";
import { expect, test } from "vitest";
import { jsonLines, prelude } from "../support/generated-code.js";
import { checkout, createProject } from "../support/project.js";

test("plain JavaScript callers get every resolver error at start-up", async () => {
  const project = createProject(
    {
      "@a": `
        scalar Day
        enum Size @model(type: "./size.ts#Size") { S M }
        type Box { id: ID!, pin: Int @hidden }
        union Thing @resolver = Box
        type Query { box: Box, day: Day }
        type Subscription { moved: Box }`,
      "@b": "extend type Box { weight: Int }",
      "modules/a/size.ts": "export type Size = number;",
    },
    { scalars: { Day: "Date" } },
  );
  const output = await project.use(`${prelude()}
    const f = () => null;
    const a = { Day: {}, Size: { S: 0 }, Box: { id: f, pin: f, weight: f }, Query: { box: 1, day: undefined }, Subscription: { moved: f } };
    for (const options of [undefined, { resolvers: { a, c: {} } }]) {
      try { createSchema(options as never); } catch (error) { console.log(JSON.stringify((error as Error).message.split("\\n  "))); }
    }`);
  const missing = [
    "a: Day",
    "a: Query.box",
    "a: Query.day",
    "a: Size.S",
    "a: Size.M",
    "a: Subscription.moved",
    "a: Thing.__resolveType",
    "b: Box.weight",
  ];
  expect(jsonLines(output)).toEqual([
    ["createSchema cannot use these resolvers:", ...missing.map((what) => `${what} has no resolver.`)],
    [
      "createSchema cannot use these resolvers:",
      "a: Day must be a GraphQLScalarType.",
      "a: Box.pin takes no resolver, or is not in the schema.",
      'a: Box.weight belongs to the module "b".',
      "a: Query.box must be a function.",
      "a: Subscription.moved must be an object with a subscribe function.",
      'There is no module "c". The modules are: a, b.',
      "a: Query.day has no resolver.",
      "a: Size.M has no resolver.",
      "a: Thing.__resolveType has no resolver.",
    ],
  ]);
});

test("the schema is plain: no needless wrapper, and directives that transforms can read", async () => {
  const project = createProject({
    "@a": `
      directive @shout(mark: String! = "!") on FIELD_DEFINITION | SCALAR | ENUM_VALUE
      scalar Day @shout
      enum Size @model(type: "./size.ts#Size") { S @shout(mark: "s") }
      type Box { id: ID!, label: String! @shout, madeAt: Int @property(name: "made_at") }
      type Query { box(id: ID): Box }`,
    "@b": 'extend type Box { owner: String! @shout(mark: "?") }',
    "modules/a/size.ts": "export type Size = number;",
  });
  project.link("node_modules/@graphql-tools", join(checkout, "node_modules/@graphql-tools"));
  const output = await project.use(`${prelude("a")}
    import assert from "node:assert/strict";
    import { getDirective, MapperKind, mapSchema } from "@graphql-tools/utils";
    import { assertEnumType, assertObjectType, buildSchema, defaultFieldResolver, GraphQLScalarType, printSchema } from "graphql";
    import { typeDefs } from "./generated/schema.js";
    class Owners { #name = "ann"; owner() { return this.#name; } }
    const a: A = { Day: new GraphQLScalarType({ name: "Day" }), Size: { S: 1 }, Query: { box: () => ({ id: "1", label: "tea" }) } };
    const schema = createSchema({ resolvers: { a, b: { Box: new Owners() } } });
    assert.equal(schema.getQueryType()?.getFields().box?.resolve, a.Query.box);
    assert.equal(assertObjectType(schema.getType("Box")).getFields().id?.resolve, undefined);
    assert.equal(printSchema(schema), printSchema(buildSchema(typeDefs)));
    const mark = (node: Parameters<typeof getDirective>[1]) => getDirective(schema, node, "shout")?.[0]?.mark;
    assert.deepEqual([mark(schema.getType("Day")!), mark(assertEnumType(schema.getType("Size")).getValue("S")!)], ["!", "s"]);
    const loud = mapSchema(schema, {
      [MapperKind.OBJECT_FIELD]: (field) => {
        const { resolve = defaultFieldResolver } = field;
        return mark(field) ? { ...field, resolve: (...all) => \`\${resolve(...all)}\${mark(field)}\` } : field;
      },
    });
    await show(loud, "{ box { id label owner } }");`);
  expect(jsonLines(output)).toEqual([{ box: { id: "1", label: "tea!", owner: "ann?" } }]);
});

test("an enum's internal value may be a function, which a data field does not call", async () => {
  const project = createProject({
    "@a": `
      enum Order @model(type: "./order.ts#Order") { UP DOWN }
      type View { order: Order!, lastOrder: Order! @property(name: "last") }
      type Query { view(order: Order! = DOWN): View! }`,
    "modules/a/order.ts": "export type Order = (a: number, b: number) => number;",
  });
  const output = await project.use(`${prelude("a")}
    const Order: A["Order"] = { UP: (a, b) => a - b, DOWN: (a, b) => b - a };
    const a: A = { Order, Query: { view: (_, { order }) => ({ order, last: Order.UP }) } };
    await show(createSchema({ resolvers: { a } }), "{ view { order lastOrder } }");`);
  expect(jsonLines(output)).toEqual([{ view: { order: "DOWN", lastOrder: "UP" } }]);
});

test("an omitted argument is undefined, even if every object inherits its name", async () => {
  const project = createProject({
    "@a": `
      input Car { team: String @property(name: "valueOf") }
      type Query { team(constructor: String): String!, teams(cars: [Car!]!): [String!]! }`,
  });
  const output = await project.use(`${prelude("a")}
    const a: A = { Query: { team: (_, args) => args.constructor ?? "any", teams: (_, { cars }) => cars.map((car) => car.valueOf ?? "any") } };
    const source = 'query ($cars: [Car!]!) { team given: team(constructor: "x") teams(cars: $cars) }';
    await show(createSchema({ resolvers: { a } }), source, { variableValues: { cars: [{}, { team: "y" }] } });`);
  expect(jsonLines(output)).toEqual([{ team: "any", given: "x", teams: ["any", "y"] }]);
});
