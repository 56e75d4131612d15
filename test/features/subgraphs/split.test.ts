import { describe, expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const SPLIT = { people: ["users"], shop: ["orders"] };
const USERS =
  'type User @key(fields: "id") { id: ID!, name: String!, tier: Int! @hidden, home: Address } type Address { town: String! } type Query { me: User! }';

describe.each([false, true])("with strict: %s", (strict) => {
  const files = { "@users": USERS, "@orders": "extend type User { greeting: String!, shipsTo: Address }" };
  const resolvers = (
    extra: string,
  ) => `import type { Resolvers as Orders } from "./modules/orders/generated/resolvers.js";
    import type { Resolvers as Users } from "./modules/users/generated/resolvers.js";
    const ida = { id: "1", name: "Ida", tier: 2, home: null };
    export const users: Users = { Query: { me: () => ida }, ${extra} };
    export const orders: Orders = { User: { greeting: (user) => user.name + user.tier, shipsTo: () => ({ town: "Oslo" }) } };`;

  test("the compiler lists what a split breaks, and the mended resolvers run with and without it", async () => {
    const project = createProject(
      { ...files, "resolvers.ts": resolvers("Address: { town: ({ town }) => town }") },
      { strict, subgraphs: {} },
    );
    await project.schema();
    expect(project.tsc("--noEmit").output).toBe("");

    project.write({ "gqlx.config.json": { modules: ["modules/*"], strict, subgraphs: SPLIT } });
    await project.schema();
    expect(project.tsc("--noEmit").output.match(/'(Address|name|tier)' does not exist/g)).toHaveLength(3);
    project.write({ "resolvers.ts": resolvers("") });
    expect(project.tsc("--noEmit").output).toContain("Property 'User' is missing");

    project.write({
      "@orders": files["@orders"].replace("String!", 'String! @requires(fields: "name tier")'),
      "resolvers.ts": resolvers("User: { __resolveReference: () => ida }"),
    });
    const start = 'import { graphql } from "graphql"; import * as all from "./resolvers.js";';
    const inSubgraph = await project.use(`${start} import { createSchema } from "./generated/shop/schema.js";
      const source = '{ _entities(representations: [{ __typename: "User", id: 1, name: "Ida", tier: 2 }]) { ... on User { greeting } } }';
      console.log(JSON.stringify(await graphql({ schema: createSchema({ resolvers: { orders: all.orders } }), source })));`);
    expect(inSubgraph).toBe('{"data":{"_entities":[{"greeting":"Ida2"}]}}');
    expect(project.read("generated/shop/schema.ts")).not.toMatch(/^import (?!type).*modules/m);

    project.write({ "gqlx.config.json": { modules: ["modules/*"], strict, subgraphs: {} } });
    const inOneServer = await project.use(`${start} import { createSchema } from "./generated/schema.js";
      console.log(JSON.stringify(await graphql({ schema: createSchema({ resolvers: all }), source: "{ me { greeting } }" })));`);
    expect(inOneServer).toBe('{"data":{"me":{"greeting":"Ida2"}}}');
    expect(["supergraph.graphql", "generated/shop/schema.ts"].filter(project.exists)).toEqual([]);
  });
});

test("a subgraph's SDL has the derived directives, and the config chooses its URL and its file", async () => {
  const project = createProject(
    { "@users": USERS, "@orders": 'extend type User { off: Int @requires(fields: "tier home { town }") }' },
    {
      subgraphs: {
        people: ["users"],
        shop: { modules: ["orders"], url: "http://shop.internal/", server: "apps/shop/api.ts" },
      },
    },
  );
  expect(await project.schema()).not.toMatch(/tier|@key|@requires/);
  expect(project.read("generated/people/schema.graphql")).toContain("tier: Int! @inaccessible");
  expect(project.read("apps/shop/api.graphql")).toContain(`type Address @shareable {
  town: String!
}

type User @key(fields: "id") {
  id: ID!
  tier: Int! @external
  home: Address @external
  off: Int @requires(fields: "tier home { town }")
}`);
  expect(project.read("supergraph.graphql")).toContain('url: "http://shop.internal/"');
  expect(project.gqlx("check").status).toBe(0);
});

test("a scalar that needs an implementation needs one in each subgraph", async () => {
  const config = { subgraphs: SPLIT, scalars: { Day: "Date" } };
  const project = createProject(
    { "@users": "scalar Day type Query { born: Day }", "@orders": "extend type Query { due: Day }" },
    config,
  );
  expect(project.gqlx("build").stderr).toContain("Define `scalar Day` in one of that subgraph's modules too");
  project.write({ "@orders": "scalar Day extend type Query { due: Day }" });
  await project.schema();
  expect(project.read("modules/orders/generated/resolvers.ts")).toContain("Day: GraphQLScalarType");
});

test.each([
  [
    "type Team { size(active: Boolean): Int }",
    "type Order { team: Team }",
    '"Order.team" takes "Team" into the subgraph "shop". That type needs a @key',
  ],
  ["type Team { id: ID }", "extend type Team { budget: Int }", 'Add @key(fields: "id")'],
  ["type Team { id: ID! }", 'extend type Team @key(fields: "id")', "Only the module that owns"],
  [
    'type Team @key(fields: "at { x }") { at: Point } type Point { x: Int, y: Int }',
    "scalar Unused",
    "Write `at { x y }`",
  ],
  [
    'enum Mood @model(type: "1 | 2") { UP DOWN }',
    "extend type Query { mood: Mood }",
    "does not have its internal values",
  ],
  [
    "scalar Unused",
    'extend type User { a: Int @requires(fields: "b"), b: Int @requires(fields: "a") }',
    "require each other",
  ],
  [
    "scalar Unused",
    'extend type Query { a: Int @http(method: GET, path: "/a") }',
    "A gateway does not serve @http routes",
  ],
  ["scalar Unused", "extend type User { a: Int @external }", "gqlx derives the rest"],
  [
    'type Team @key(fields: "id") @sortable { id: ID!, rank: Int }',
    "extend type Query { teams: [Team!]! @paginate }",
    "has only the key",
  ],
  [
    "interface Named { name: String! } extend type User implements Named",
    "extend type Query { named: Named }",
    "have no field in common",
  ],
])("%s | %s cannot be split", (inUsers, inOrders, message) => {
  const { status, stderr } = createProject(
    { "@users": `${USERS} ${inUsers}`, "@orders": inOrders },
    { subgraphs: SPLIT },
  ).gqlx("build");
  expect(stderr).toContain(message);
  expect(stderr).toMatch(/modules\/\w+\/schema\.graphql:1:/);
  expect(status).toBe(1);
});

test.each([
  [{ subgraphs: { people: ["users"] } }, 'The module "orders" is in no subgraph.'],
  [{ subgraphs: { a: ["users", "orders"], b: ["orders"] } }, 'is already in the subgraph "a"'],
  [{ subgraphs: { a: ["users", "ordres", "orders"] } }, 'There is no module named "ordres".'],
  [{ subgraphs: { "../a": ["users", "orders"] } }, "A subgraph cannot be named"],
  [{ subgraphs: SPLIT, audiences: ["staff"] }, '"audiences" cannot be used'],
  [{ subgraphs: SPLIT, federation: true }, "cannot be used together"],
])("the config %j is refused", (config, message) => {
  const { status, stderr } = createProject({ "@users": USERS, "@orders": "type Order { id: ID }" }, config).gqlx(
    "build",
  );
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

test.each([
  ["friend { id }", []],
  ["friend { name }", ["cannot-split"]],
])("@requires(fields: %j) warns only if a gateway needs a second request for it", async (fields, rules) => {
  const project = createProject(
    {
      "@users": USERS,
      "@orders": `type Order @key(fields: "id") { id: ID!, friend: User! } extend type Query { order: Order }`,
      "@cards": `extend type Order { card: String @requires(fields: "${fields}") }`,
    },
    { subgraphs: { ...SPLIT, gifts: ["cards"] } },
  );
  const { diagnostics } = await project.build();
  expect(diagnostics.map(({ rule, severity }) => `${severity} ${rule}`)).toEqual(
    rules.map((rule) => `warning ${rule}`),
  );
});
