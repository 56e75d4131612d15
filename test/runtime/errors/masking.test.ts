import { once } from "node:events";
import { createServer } from "node:http";
import { ApolloServer } from "@apollo/server";
import { startStandaloneServer } from "@apollo/server/standalone";
import { PGlite } from "@electric-sql/pglite";
import { defineCatalog, findError, maskError, StandardError, toServiceError, withContext } from "gqlx/runtime";
import { GraphQLError, graphql, graphqlSync } from "graphql";
import { createSchema, createYoga } from "graphql-yoga";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";

const ShopError = defineCatalog("ShopError", [], {
  SOLD_OUT: { code: "SOLD_OUT", status: 410, number: 7, recovery: "NEVER", module: "shop", message: "Sold out" },
});

let duplicate: Error;
beforeAll(async () => {
  const database = new PGlite();
  duplicate = await database
    .exec("create table secret (id int primary key); insert into secret values (1), (1)")
    .catch((error) => error);
  await database.close();
});

const coded = (message, code, originalError?) => new GraphQLError(message, { originalError, extensions: { code } });
const INTERNAL = ["INTERNAL", "Internal Server Error"];
const CONFLICT = ["CONFLICT", "The request conflicts with existing data"];

/** What is thrown, and the code and message that a client gets. */
const THROWN = {
  catalog: [() => withContext(ShopError.SOLD_OUT({}, { cause: duplicate }), "secret"), "SOLD_OUT", "Sold out"],
  coded: [() => coded("Try later", "LATER"), "LATER", "Try later"],
  codedWrapper: [() => coded("Try later", "LATER", new Error("secret")), "LATER", "Try later"],
  relayed: [() => new GraphQLError("No", { extensions: { code: "NO", stacktrace: ["secret"] } }), "NO", "No"],
};
const MASKED = {
  plain: [() => withContext(new Error("secret"), "secret"), ...INTERNAL],
  text: [() => "secret", ...INTERNAL],
  object: [() => ({ message: "secret", host: "secret", extensions: { code: "MINE" } }), ...INTERNAL],
  extended: [() => Object.assign(new Error("secret"), { extensions: { code: "MINE", sql: "secret" } }), ...INTERNAL],
  withPath: [() => Object.assign(new Error("secret"), { path: ["secret"] }), ...INTERNAL],
  uncoded: [() => new GraphQLError("secret"), ...INTERNAL],
  wrapper: [() => new GraphQLError("secret too", { originalError: new Error("secret") }), ...INTERNAL],
  serverCode: [() => coded("secret", "INTERNAL_SERVER_ERROR"), ...INTERNAL],
  converted: [() => toServiceError(new Error("secret")), ...INTERNAL],
  reworded: [
    () => new GraphQLError("secret", { originalError: ShopError.SOLD_OUT({}, { cause: "secret" }) }),
    "SOLD_OUT",
    "Sold out",
  ],
  nested: [() => graphqlSync({ schema, source: "{ item { __typename } }" }).errors[0], ...INTERNAL],
  database: [() => duplicate, ...CONFLICT],
  quoted: [() => coded(`Not saved: ${duplicate.message}`, "NOT_SAVED", duplicate), ...CONFLICT],
};
const CASES = { ...THROWN, ...MASKED };

function raise(name) {
  if (name) throw CASES[name][0]();
  return {};
}

const schema = createSchema({
  typeDefs: `
    scalar Day
    enum Size { SMALL }
    type Book { title: String }
    union Item = Book
    type Query { fail(name: String!): Int, count: Int, size: Size, needed: Int!, item: Item, list: [Int], echo(size: Size! = SMALL, day: Day): Int }
    type Subscription { early(name: String!): Int, late(name: String!): Int, count: Int }
  `,
  resolvers: {
    Query: {
      fail: (_, { name }) => raise(name),
      count: () => ({ hash: "secret" }),
      size: () => "secret",
      needed: () => null,
      item: () => ({ __typename: "secret" }),
      list: () => 1,
    },
    Subscription: {
      early: { subscribe: (_, { name }) => raise(name) },
      late: {
        async *subscribe(_, { name }) {
          yield { late: 1 };
          raise(name);
        },
      },
      count: {
        async *subscribe() {
          yield { count: "secret" };
        },
      },
    },
  },
});
// graphql 16 calls the first two, and 17 the others.
for (const method of ["parseValue", "parseLiteral", "coerceInputValue", "coerceInputLiteral"]) {
  schema.getType("Day")[method] = () => {
    throw new TypeError("Not a day");
  };
}

const SERVERS = {
  async yoga(mask?) {
    const yoga = createYoga({
      schema,
      logging: false,
      context: ({ request }) => raise(request.headers.get("x-fail")),
      ...(mask && {
        maskedErrors: { maskError: (error) => mask(error) },
        plugins: [
          {
            onValidate:
              () =>
              ({ result, setResult }) =>
                setResult(result.map((error) => mask(error))),
          },
        ],
      }),
    });
    const server = createServer(yoga).listen(0, "127.0.0.1");
    await once(server, "listening");
    return { url: `http://127.0.0.1:${server.address().port}/graphql`, stop: () => server.close() };
  },
  async apollo(mask?) {
    const server = new ApolloServer({
      schema,
      stopOnTerminationSignals: false,
      ...(mask && { formatError: (_, error) => mask(error).toJSON() }),
    });
    const { url } = await startStandaloneServer(server, {
      listen: { host: "127.0.0.1", port: 0 },
      context: async ({ req }) => raise(req.headers["x-fail"]),
    });
    return { url, stop: () => server.stop() };
  },
};

async function post({ url }, body, headers = {}) {
  const response = await fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json", accept: "application/graphql-response+json", ...headers },
    body: JSON.stringify(body),
  });
  const text = await response.text();
  const last =
    text
      .match(/^data: (.+)$/gm)
      ?.at(-1)
      .slice(6) ?? text;
  return { status: response.status, text, error: JSON.parse(last).errors[0] };
}

const REQUEST_ERRORS = [
  {},
  { query: "{" },
  { query: "{ cont }" },
  { query: "{ echo(day: 1) }" },
  { query: "query ($day: Day) { echo(day: $day) }", variables: { day: 1 } },
  { query: "query ($size: Size!) { echo(size: $size) }" },
  { query: "query ($size: Size!) { echo(size: $size) }", variables: { size: "SMAL" } },
  { query: "query ($size: Size) { echo(size: $size) }", variables: { size: null } },
  { query: "query A { count } query B { count }" },
  { query: "query A { count }", operationName: "B" },
];

let records = [];
const logger = { error: (record) => records.push(record), warn: (record) => records.push(record) };
beforeEach(() => {
  records = [];
});

function expectSafe({ text, error }, name) {
  const [, code, message] = CASES[name];
  expect([error.extensions.code, error.message], name).toEqual([code, message]);
  expect(text, name).not.toMatch(/secret|duplicate|stack|originalError|unexpected|\.ts/);
  const logged = records.splice(0);
  expect(
    logged.map(({ id }) => id),
    name,
  ).toEqual(name in MASKED ? [error.extensions.id ?? "an id"] : []);
  if (name in MASKED) expect(JSON.stringify(logged), name).toContain("secret");
}

describe.each(["development", "production"])("in %s", (mode) => {
  describe.each(["yoga", "apollo"])("%s", (kind) => {
    let server: { url: string; stop(): unknown };
    async function start(mask?) {
      const started = await SERVERS[kind](mask);
      onTestFinished(() => void started.stop());
      return started;
    }
    beforeAll(async () => {
      vi.stubEnv("NODE_ENV", mode);
      server = await SERVERS[kind]((error) => maskError(error, { logger }));
    });
    afterAll(async () => {
      vi.unstubAllEnvs();
      await server.stop();
    });

    test("a catalog error arrives whole, and the status stays 200", async () => {
      const { status, error } = await post(server, { query: '{ fail(name: "catalog") }' });
      expect(status).toBe(200);
      expect(error).toEqual({
        message: "Sold out",
        path: ["fail"],
        locations: [{ line: 1, column: 3 }],
        extensions: { code: "SOLD_OUT", number: 7, module: "shop", status: 410, recovery: "NEVER" },
      });
    });

    test("no internals leak from a resolver", async () => {
      for (const name of Object.keys(CASES))
        expectSafe(await post(server, { query: `{ fail(name: "${name}") }` }), name);
    });

    test("no internals leak from context creation", async () => {
      const send = (name) => post(server, { query: "{ __typename }" }, { "x-fail": name });
      for (const name of Object.keys(CASES).filter((name) => name !== "object")) expectSafe(await send(name), name);
      expect(await send("object")).toMatchObject({ status: 500, error: { message: "Internal Server Error" } });
    });

    test("graphql's own errors about a result are masked, and keep their location", async () => {
      for (const field of ["count", "size", "needed", "item { __typename }", "list"]) {
        const { status, error } = await post(server, { query: `{ it: ${field} }` });
        expect([status, error], field).toEqual([
          200,
          {
            message: "Internal Server Error",
            path: ["it"],
            locations: [{ line: 1, column: 3 }],
            extensions: { ...StandardError.INTERNAL().extensions, id: records.at(-1).id },
          },
        ]);
      }
    });

    test("an error in the request gets the message and status that it gets with no masking", async () => {
      const unmasked = await start();
      for (const body of REQUEST_ERRORS) {
        const [actual, expected] = [await post(server, body), await post(unmasked, body)];
        expect(actual.status, actual.text).toBe(expected.status);
        // Yoga's own masking hides what a scalar throws.
        if (expected.error.message === "Unexpected error.") expect(actual.error.message).toContain("Not a day");
        else expect(actual.error.message).toBe(expected.error.message);
        expect(actual.text).not.toMatch(/stacktrace|"http"/);
      }
      expect(records).toEqual([]);
    });

    test("hints: false strips suggestions from validation and from variables", async () => {
      const terse = await start((error) => maskError(error, { logger, hints: false }));
      for (const body of [REQUEST_ERRORS[2], REQUEST_ERRORS[2], REQUEST_ERRORS[6]]) {
        const [hinted, bare] = [await post(server, body), await post(terse, body)];
        expect(hinted.error.message).toContain(" Did you mean ");
        expect([bare.status, bare.error.message]).toEqual([400, hinted.error.message.split(" Did you mean ")[0]]);
      }
    });

    if (kind === "yoga") {
      test("no internals leak from a subscription", async () => {
        const subscribe = (field) =>
          post(server, { query: `subscription { ${field} }` }, { accept: "text/event-stream" });
        for (const field of ["early", "late"]) {
          for (const name of Object.keys(CASES)) expectSafe(await subscribe(`${field}(name: "${name}")`), name);
        }
        expectSafe(await subscribe("count"), "plain");
      });
    }
  });
});

test("errors in the request pass through without a server to give them a code", async () => {
  for (const { query, variables, operationName } of REQUEST_ERRORS.slice(1)) {
    const { errors } = await graphql({ schema, source: query, variableValues: variables, operationName });
    expect(maskError(errors[0], { logger }), query).toBe(errors[0]);
  }
});

test("masking twice gives one id, and the converted error can be found", () => {
  const error = maskError(duplicate, { logger });
  expect(maskError(error, { logger })).toBe(error);
  expect(records).toHaveLength(1);
  expect(findError(error, StandardError.CONFLICT).cause).toBe(duplicate);
});

test("a severe catalog error passes and is logged", () => {
  const error = StandardError.DATABASE();
  expect(maskError(error, { logger })).toBe(error);
  expect(records).toMatchObject([{ code: "DATABASE" }]);
});

test("the console is the default logger, and the fallback for a logger that throws", () => {
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const { id } = maskError(new Error("secret")).extensions;
  expect(printed).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ id }), "Internal Server Error");
  const broken = { ...logger, error: () => raise("plain") };
  expect(maskError(new Error("secret"), { logger: broken }).message).toBe("Internal Server Error");
  expect(printed).toHaveBeenCalledTimes(2);
});
