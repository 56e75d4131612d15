import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import fc from "fast-check";
import { batch, paginate, StandardError } from "gqlx/runtime";
import { GraphQLScalarType, graphql, parse, subscribe } from "graphql";
import { expect, test } from "vitest";
import { checkBatchTypes } from "../support/batched-resolvers.js";
import { checkout, createProject } from "../support/project.js";

const SDL = `
  scalar Any
  scalar Secret
  input Range { from: Int @property(name: "start"), to: Int = 9 }
  type User { id: ID!, next: User }
  type Item @filterable { id: ID! }
  extend type User {
    debt(factor: Int = 1, range: Range, any: Any, secret: Secret, min: Int @property(name: "least")): String
    guarded: String @resolver @auth(scopes: ["read"])
    items: [Item!]! @resolver @paginate(default: 2)
  }
  type Query { users: [User!]!, total(of: Int): Int }
  type Mutation { pay: User! }
  type Subscription { paid: User! }`;

class Secret {
  readonly #text;
  constructor(text) {
    this.#text = text;
  }
  toJSON() {
    return this.#text;
  }
}

/** Returns a function that makes the schema with these resolvers of `User.debt` and others. */
async function schemaMaker() {
  const project = createProject({ "@a": SDL });
  await project.schema();
  const outfile = project.path("schema.js");
  await build({ entryPoints: [project.path("generated/schema.ts")], outfile, format: "esm" });
  const { createSchema } = await import(pathToFileURL(outfile).href);
  const unused = () => null;
  return ({ User = {}, Query = {}, pay = unused, paid = unused }) =>
    createSchema({
      scopes: async (context) => context?.scopes,
      resolvers: {
        a: {
          Secret: new GraphQLScalarType({ name: "Secret", parseValue: (text) => new Secret(text) }),
          User: { debt: unused, guarded: unused, items: unused, ...User },
          Query: {
            users: () => [{ id: "1", next: Promise.resolve({ id: "3" }) }, { id: "2" }],
            total: unused,
            ...Query,
          },
          Mutation: { pay },
          Subscription: { paid: { subscribe: paid } },
        },
      },
    });
}

/** A batch that answers with each parent's id and the arguments, and lists its calls. */
function recorded() {
  const calls: string[] = [];
  const resolve = batch((users, args) => {
    calls.push(`${users.map(({ id }) => id).sort()} ${JSON.stringify(args)}`);
    return users.map(({ id }) => `${id} ${JSON.stringify(args)}`);
  });
  return { calls, resolve };
}

test.each([false, true])("the types are inferred, and a wrong result is named (strict: %s)", (strict) =>
  checkBatchTypes(join(checkout, "node_modules/typescript/bin/tsc"), strict),
);

test("one call serves equal arguments, whatever their aliases, depth and spelling", async () => {
  const { calls, resolve } = recorded();
  const schema = (await schemaMaker())({ User: { debt: resolve } });
  const source = `query ($range: Range) { users {
    a: debt(range: { from: 1 }) b: debt(range: $range, factor: 1) next { debt(range: { to: 9, from: 1 }) }
    c: debt(min: 2)
    d: debt(secret: "x") e: debt(secret: "x") f: debt(secret: "y")
  } }`;
  const { errors } = await graphql({ schema, source, variableValues: { range: { from: 1 } } });
  expect(errors).toBeUndefined();
  expect(calls.sort()).toEqual([
    '1,1,2,2 {"factor":1,"secret":"x"}',
    '1,1,2,2,3 {"factor":1,"range":{"start":1,"to":9}}',
    '1,2 {"factor":1,"least":2}',
    '1,2 {"factor":1,"secret":"y"}',
  ]);
});

test("two fields share a call exactly if their arguments are equal", async () => {
  const { calls, resolve } = recorded();
  const schema = (await schemaMaker())({ User: { debt: resolve } });
  const values = [null, 0, "0", "", false, [], {}, [0], { 0: 0 }, [[]], [null], { a: null }, { b: null }, { a: [0] }];
  const source = "query ($a: Any, $b: Any) { users { a: debt(any: $a) b: debt(any: $b) } }";
  const value = fc.array(fc.constantFrom(...values), { maxLength: 1 });
  await fc.assert(
    fc.asyncProperty(value, value, async (a, b) => {
      calls.length = 0;
      const { data } = await graphql({ schema, source, variableValues: { a, b: structuredClone(b) } });
      expect(data.users[1].b).toBe(`2 ${JSON.stringify({ factor: 1, any: b })}`);
      expect(calls.length).toBe(JSON.stringify(a) === JSON.stringify(b) ? 1 : 2);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.for([undefined, {}, "text"])("requests never share a call, with the context %j", async (contextValue) => {
  const { calls, resolve } = recorded();
  const schema = (await schemaMaker())({ User: { debt: resolve } });
  await Promise.all([1, 2].map(() => graphql({ schema, source: "{ users { debt } }", contextValue })));
  expect(calls).toEqual(['1,2 {"factor":1}', '1,2 {"factor":1}']);
});

test("a mutation's next field and a subscription's next event see fresh data", async () => {
  let debt = 9;
  const user = { id: "1" };
  const pay = () => {
    debt--;
    return user;
  };
  const schema = (await schemaMaker())({
    User: { debt: batch((users) => users.map(() => `${debt}`)) },
    pay,
    async *paid() {
      yield { paid: pay() };
      yield { paid: pay() };
    },
  });
  expect(await graphql({ schema, source: "mutation { a: pay { debt } b: pay { debt } }" })).toEqual({
    data: { a: { debt: "8" }, b: { debt: "7" } },
  });
  const events = [];
  for await (const { data } of await subscribe({ schema, document: parse("subscription { paid { debt } }") }))
    events.push(data.paid.debt);
  expect(events).toEqual(["6", "5"]);
});

test("an error among the results fails one parent, and a failed call fails them all", async () => {
  const make = await schemaMaker();
  async function ask(load) {
    const { data, errors = [] } = await graphql({
      schema: make({ User: { debt: batch(load) } }),
      source: "{ users { debt } }",
    });
    return [
      data.users.map(({ debt }) => debt),
      errors.map((error) => `${error.path[1]}: ${error.extensions.code ?? error.message}`),
    ];
  }
  expect(await ask(() => ["a", new Error("no ledger")])).toEqual([["a", null], ["1: no ledger"]]);
  expect(await ask(() => [Promise.reject(StandardError.NOT_FOUND()), "b"])).toEqual([[null, "b"], ["0: NOT_FOUND"]]);
  expect(await ask(() => Object.assign(new Array(2), ["a"]))).toEqual([["a", null], []]);
  const thrown = await ask(() => {
    throw StandardError.NOT_FOUND();
  });
  expect(thrown).toEqual([
    [null, null],
    ["0: NOT_FOUND", "1: NOT_FOUND"],
  ]);
  expect((await ask(async () => ["a"]))[1][0]).toBe(
    "0: The batch function of User.debt got 2 parents, but returned a list of 1. Return one result for each parent, in the same order.",
  );
  expect((await ask(() => "ab"))[1][0]).toContain("User.debt got 2 parents, but returned something other than a list.");
});

test("it works under @auth and @paginate, on a root field, and with this", async () => {
  const { calls, resolve } = recorded();
  const sizes = [];
  const schema = (await schemaMaker())({
    User: {
      guarded: resolve,
      items: batch((users, args) => {
        sizes.push(users.length);
        return users.map(({ id }) =>
          paginate(
            [1, 2, 3].map((item) => ({ id: `${id}${item}` })),
            args,
          ),
        );
      }),
    },
    Query: {
      base: 10,
      total: batch(function (roots, { of }) {
        return roots.map(() => this.base + of + roots.length);
      }),
    },
  });
  const source = "{ a: total(of: 100) b: total(of: 100) users { guarded items { nodes { id } } } }";
  const { data } = await graphql({ schema, source, contextValue: { scopes: ["read"] } });
  expect(data).toMatchObject({
    a: 112,
    b: 112,
    users: [{}, { guarded: "2 {}", items: { nodes: [{ id: "21" }, { id: "22" }] } }],
  });
  expect([calls, sizes]).toEqual([["1,2 {}"], [2]]);

  const { errors } = await graphql({ schema, source, contextValue: { scopes: [] } });
  expect(errors.map(({ extensions }) => extensions.code)).toEqual(["PERMISSION_DENIED", "PERMISSION_DENIED"]);
  expect(calls).toHaveLength(1);
});

test("a test can call the resolver directly, without info", async () => {
  expect(await recorded().resolve({ id: "1" }, { factor: 2 }, {})).toBe('1 {"factor":2}');
});

test("it runs without Node's globals", async () => {
  const contents = `
    import { batch } from "gqlx/runtime";
    import { buildSchema, graphql } from "graphql";
    const schema = buildSchema("type Query { a: Int }");
    schema.getQueryType().getFields().a.resolve = batch((roots) => roots.map(() => roots.length));
    graphql({ schema, source: "{ a b: a }" }).then((result) => done(JSON.stringify(result)));`;
  const { outputFiles } = await build({ stdin: { contents, resolveDir: checkout }, bundle: true, write: false });
  const result = await new Promise((done) =>
    runInNewContext(outputFiles[0].text, { setTimeout, AbortController, done }),
  );
  expect(result).toBe('{"data":{"a":2,"b":2}}');
});
