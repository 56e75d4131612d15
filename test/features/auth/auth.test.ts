import { parse, subscribe } from "graphql";
import { createYoga } from "graphql-yoga";
import { expect, test, vi } from "vitest";
import { prelude } from "../../support/generated-code.js";
import { problemsOf } from "../../support/problems.js";
import { createProject } from "../../support/project.js";
import { ask, loadSchema, outcomeOf } from "../../support/served.js";

const load = (sdl: string) => loadSchema(createProject({ "@a": sdl }));

test("a caller must satisfy the guards on the field, its block, its type and its interfaces", async () => {
  const createSchema = await load(`
    type Query { node: Node doc: Doc }
    interface Node { id: Int @auth(scopes: "id") }
    interface Kept @auth(scopes: ["kept"]) { since: Int }
    interface Late { late: Int }
    type Item implements Node @inherit { free: Int own: Int @auth(scopes: ["a"]) @auth(scopes: ["b"]) }
    extend type Item implements Late @auth(scopes: ["block"]) { added: Int }
    type Doc implements Node & Kept @auth(scopes: ["doc"]) { id: Int since: Int title: Int }
    extend type Doc { more: Int }`);
  const Query = { node: () => ({ __typename: "Item" }), doc: () => ({}) };
  const schema = createSchema({ resolvers: { a: { Query } }, scopes: (granted) => granted });
  const all = ["a", "b", "block", "doc", "id", "kept"];
  async function needs(source: string) {
    expect(await ask(schema, source, all)).not.toBeInstanceOf(Array);
    const outcomes = await Promise.all(
      all.map((scope) =>
        ask(
          schema,
          source,
          all.filter((granted) => granted !== scope),
        ),
      ),
    );
    return all.filter((_, index) => Array.isArray(outcomes[index])).join(" ");
  }
  const ofItem = (field) => needs(`{ node { ... on Item { ${field} } } }`);
  expect(await Promise.all(["free", "own", "id", "added", "late"].map(ofItem))).toEqual([
    "",
    "a b",
    "id",
    "block",
    "block",
  ]);
  expect(await needs("{ node { id } }")).toBe("id");
  const ofDoc = (field) => needs(`{ doc { ${field} } }`);
  expect(await Promise.all(["id", "title", "more"].map(ofDoc))).toEqual(["doc id kept", "doc kept", "doc kept"]);
});

test("a guard on a root's definition covers other modules' fields", async () => {
  const project = createProject({ "@a": "type Query @auth { a: Int }", "@b": "type Query { b: Int }" });
  const resolvers = { a: { Query: { a: () => 1 } }, b: { Query: { b: () => 2 } } };
  const schema = (await loadSchema(project))({ resolvers, scopes: (granted) => granted });
  expect(await ask(schema, "{ a b }")).toEqual(["a UNAUTHENTICATED", "b UNAUTHENTICATED"]);
  expect(await ask(schema, "{ a b }", [])).toEqual({ a: 1, b: 2 });
});

test("unless scopes returns the required scope, access is denied before the resolver runs", async () => {
  const createSchema = await load('type Query { a: Int @auth(scopes: ["x"]) }');
  const a = vi.fn(() => 1);
  const outcome = (scopes) => ask(createSchema({ resolvers: { a: { Query: { a } } }, scopes }), "{ a }");
  for (const scopes of [() => null, async () => undefined])
    expect(await outcome(scopes)).toEqual(["a UNAUTHENTICATED"]);
  for (const scopes of [
    () => [],
    () => ["X"],
    () => "x",
    () => true,
    () => JSON.parse("{"),
    () => Promise.reject(undefined),
  ])
    expect(await outcome(scopes)).toEqual(["a PERMISSION_DENIED"]);
  expect(a).not.toHaveBeenCalled();
  for (const scopes of [() => ["x"], async () => new Set(["x"])]) expect(await outcome(scopes)).toEqual({ a: 1 });
});

test("scopes is called once per execution, and unguarded fields get no wrapper", async () => {
  const createSchema = await load("type Query { items: [Item] } type Item { a: Int @auth b: Int }");
  const [items, scopes] = [() => [{}, {}], vi.fn(async () => [])];
  const schema = createSchema({ resolvers: { a: { Query: { items } } }, scopes });
  const context = {};
  for (const source of ["{ items { a } again: items { a } }", "{ items { b } }", "{ items { a } }"])
    await ask(schema, source, context);
  expect(scopes).toHaveBeenCalledTimes(2);
  expect(schema.getQueryType().getFields().items.resolve).toBe(items);
  expect(schema.getType("Item").getFields().b.resolve).toBeUndefined();
});

async function subscriptions(scopes) {
  const createSchema = await load(
    "type Query { a: Int } type Subscription { closed: Int @auth open: Item } type Item { n: Int @auth }",
  );
  const event = { n: 1 };
  const source = vi.fn(async function* () {
    yield* [event, event];
  });
  const Subscription = {
    closed: { subscribe: source, resolve: () => 1 },
    open: { subscribe: source, resolve: (same) => same },
  };
  return { source, schema: createSchema({ resolvers: { a: { Query: { a: () => 1 }, Subscription } }, scopes }) };
}

test("a denied subscription never starts", async () => {
  const { schema, source } = await subscriptions(() => null);
  expect(outcomeOf(await subscribe({ schema, document: parse("subscription { closed }") }))).toEqual([
    "closed UNAUTHENTICATED",
  ]);
  expect(source).not.toHaveBeenCalled();
});

test.each([
  ["closed", 2, [{ closed: 1 }, ["closed UNAUTHENTICATED"]]],
  ["open { n }", 1, [{ open: { n: 1 } }, ["open.n UNAUTHENTICATED"]]],
])(
  "a caller who signs out is denied the next event of %s, though it is the same value",
  async (field, allowedCalls, expected) => {
    let left = allowedCalls;
    const { schema } = await subscriptions(() => (left-- > 0 ? [] : null));
    const query = `subscription { ${field} }`;
    const plain = [];
    for await (const result of await subscribe({ schema, document: parse(query) })) plain.push(outcomeOf(result));
    expect(plain).toEqual(expected);

    left = allowedCalls;
    const response = await createYoga({ schema }).fetch(`http://localhost/graphql?query=${query}`, {
      headers: { accept: "text/event-stream" },
    });
    const events = [...(await response.text()).matchAll(/^data: (.+)$/gm)];
    expect(events.map(([, json]) => outcomeOf(JSON.parse(json)))).toEqual(expected);
  },
);

test("createSchema requires scopes, typed by the context", async () => {
  const files = {
    "@a": "type Query { a: Int @auth }",
    "context.ts": "export interface Context { granted?: string[] }",
  };
  const printed = await createProject(files, { context: "./context.ts#Context" }).use(`${prelude("a")}
    import type { Context } from "./context.js";
    const a: A = { Query: { a: () => 1 } };
    same<Parameters<Parameters<typeof createSchema>[0]["scopes"]>, [Context]>(true);
    await show(createSchema({ resolvers: { a }, scopes: async ({ granted }) => granted }), "{ a }", { contextValue: { granted: [] } });
    // @ts-expect-error
    createSchema({ resolvers: { a }, scopes: () => "admin" });
    // @ts-expect-error
    try { createSchema({ resolvers: { a } }); } catch (error) { console.log(String(error)); }
  `);
  expect(printed).toBe('{"a":1}\nError: createSchema needs a `scopes` function, because the schema uses @auth.');
});

test("a guard that would do nothing, or less than it says, is an error", async () => {
  const sdl = 'type Query {\na(b: Int @auth): Int\nc: Int @auth(scope: ["x"])\nd: Int @auth(scopes: [ADMIN])\n}';
  expect(await problemsOf({ "@a": sdl })).toMatchInlineSnapshot(`
    "@a:2:10 error [directive-use] @auth cannot be used on ARGUMENT_DEFINITION.
      hint: It is allowed on OBJECT, INTERFACE or FIELD_DEFINITION.
    @a:3:14 error [directive-use] @auth has no argument "scope".
      hint: Did you mean "scopes"?
    @a:4:23 error [invalid-value] \`ADMIN\` does not fit the type \`String!\`.
      hint: Write a string in double quotes."
  `);
});
