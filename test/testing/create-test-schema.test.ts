import { createTestSchema } from "gqlx/testing";
import { graphql, parse, subscribe } from "graphql";
import { expect, test } from "vitest";
import { githubSchema } from "../../bench/support/github-schema.js";
import { createProject } from "../support/project.js";

const shop = {
  "@orders": `type OrderCore @core { id: ID!, grams: Int! @hidden, state: State, tags: [String] }
    enum State { OPEN SENT } type Refund { cents: Int! } union Event = OrderCore | Refund
    type Query { order(id: ID): OrderCore, events: [Event!]! } type Subscription { changed: OrderCore! }`,
  "@billing": "extend type Order { total: Int }",
  "@shipping": 'extend type Order { postage: Int! label: String @auth(scopes: ["staff"]) }',
};
const shipping = { Order: { postage: (order) => order.grams / 100, label: () => "label" } };

async function ask(options, source: string) {
  return JSON.parse(JSON.stringify(await graphql({ schema: await createTestSchema(options), source })));
}

test("the given module runs with its markers, and sees the hidden value that the test gives", async () => {
  const options = { cwd: createProject(shop).root, resolvers: { shipping }, values: { Order: () => ({ grams: 900 }) } };
  expect(await ask(options, "{ order { postage total label } }")).toMatchObject({
    data: { order: { postage: 9, total: expect.any(Number), label: null } },
    errors: [{ path: ["order", "label"], extensions: { code: "UNAUTHENTICATED" } }],
  });
  expect(await ask({ ...options, scopes: () => ["staff"] }, "{ order { label } }")).toEqual({
    data: { order: { label: "label" } },
  });
});

test("mocks are never null, the same in another project, and need no build", async () => {
  const [project, other] = [createProject(shop), createProject(shop)];
  const query = "{ order { id state tags total postage label } events { __typename } }";
  const answer = await ask({ cwd: project.path("modules/billing") }, query);
  expect(JSON.stringify(answer)).not.toMatch(/null|errors/);
  expect(await ask({ cwd: other.root }, query)).toEqual(answer);
  expect(project.exists("schema.graphql")).toBe(false);
});

test("a mocked subscription sends one event", async () => {
  const schema = await createTestSchema({ cwd: createProject(shop).root, values: { ID: () => "7" } });
  const events = [];
  for await (const event of await subscribe({ schema, document: parse("subscription { changed { id } }") }))
    events.push(event);
  expect(events).toEqual([{ data: { changed: { id: "7" } } }]);
});

test("a second call does not compose again", async () => {
  const project = createProject(shop);
  await createTestSchema({ cwd: project.root });
  project.write({ "@billing": "not SDL" });
  expect((await ask({ cwd: project.root }, "{ order { total } }")).errors).toBeUndefined();
});

test.for([
  [{ values: { Ordr: () => ({}) } }, /names the type Ordr.*Order/],
  [{ values: { Order: () => ({ gram: 1 }) } }, /Order\.gram.*grams/],
  [{ values: { Order: {} } }, /values\.Order must be a function/],
  [{ resolvers: { shiping: shipping } }, /shiping[\s\S]*shipping/],
  [{ resolvers: { shipping: {} } }, /Order\.postage/],
] as const)("refuses %j", async ([options, message]) => {
  await expect(createTestSchema({ cwd: createProject(shop).root, ...options })).rejects.toThrow(message);
});

test("a mistake in the SDL is an error with its place", async () => {
  const cwd = createProject({ "@a": "type Query { a: Strng }" }).root;
  await expect(createTestSchema({ cwd })).rejects.toThrow(/modules\/a\/schema\.graphql:1:17 .*Strng/);
});

test("a model or a custom scalar is asked for by name, and used once it is given", async () => {
  const project = createProject(
    {
      "@a": "scalar Day type User { name: String! } type Query { today: Day, me: User }",
      "user.ts": "export interface Row { name: string }",
    },
    { scalars: { Day: "string" }, models: { User: "./user.ts#Row" } },
  );
  const query = "{ today me { name } }";
  expect((await ask({ cwd: project.root }, query)).errors.map(({ message }) => message)).toEqual([
    expect.stringContaining("values: { Day: () => … }"),
    expect.stringContaining("values: { User: () => … }"),
  ]);
  const values = { Day: () => "2025-01-31", User: () => ({ name: "Reader" }) };
  expect(await ask({ cwd: project.root, values }, query)).toEqual({
    data: { today: "2025-01-31", me: { name: "Reader" } },
  });
});

test("GitHub's schema is mocked whole", async () => {
  const { data, errors } = await ask(
    { cwd: createProject({ "@github": githubSchema }).root },
    '{ viewer { login repositories(first: 2) { nodes { name owner { __typename login } } } } node(id: "1") { id } }',
  );
  expect(errors).toBeUndefined();
  expect(data.viewer.repositories.nodes).toHaveLength(2);
});
