import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createHttpHandler } from "gqlx/http";
import { paginate, StandardError } from "gqlx/runtime";
import { GraphQLError } from "graphql";
import { createYoga } from "graphql-yoga";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { parse as parseYaml } from "yaml";
import { checkout, createProject } from "../../support/project.js";
import { buildRoutes, expectValid, fits } from "../../support/routes.js";

// The copy of graphql that Node gives the runtime.
const { mapSchema } = createRequire(import.meta.url)("@graphql-tools/utils");

describe("arguments", () => {
  const sdl = `
    scalar Json
    scalar Cents
    enum Colour { RED GREEN }
    input Range { min: Int, max: Int = 9 }
    input Filter { range: Range, not: Filter }
    type Query {
      find(id: ID!, first: Int! = 5, ratio: Float, done: Boolean, colour: Colour, tag: [String!], range: Range, filter: Filter, price: Cents,
        tenant: [Int!] @header(name: "X-Tenant")): Json @http(method: GET, path: "/things/{id}")
      mine: String @http(method: GET, path: "/things/für-mich")
    }
    type Mutation {
      save(key: Int!, name: String!, filter: Filter): Json @http(method: PUT, path: "/things/{key}", status: 201)
      drop(id: ID!): Boolean @http(method: DELETE, path: "/things/{id}", status: 204)
    }`;
  const echo = (_, args) => args;
  const resolvers = { Query: { find: echo, mine: () => "mine" }, Mutation: { save: echo, drop: () => null } };
  const start = async (options = {}) =>
    (await buildRoutes(sdl, { scalars: { Cents: "number" } })).serve(resolvers, options);

  test("arrive typed from the path, headers, the query string and the body", async () => {
    const { ask } = await start();
    const query = "first=-2&ratio=1.5&done=false&colour=RED&tag=1&tag=a,b+c&range[min]=1&price=250&utm=x";
    expect(await ask(`GET /things/a%2Fb%20%C3%A9?${query}`, { headers: { "x-tenant": "1, 2" } })).toEqual([
      200,
      {
        id: "a/b é",
        first: -2,
        ratio: 1.5,
        done: false,
        colour: "RED",
        tag: ["1", "a,b c"],
        range: { min: 1, max: 9 },
        price: 250,
        tenant: [1, 2],
      },
    ]);
    expect(await ask('GET /things/007/?filter={"range":{"max":2}}')).toEqual([
      200,
      { id: "007", first: 5, filter: { range: { max: 2 } } },
    ]);
    expect(await ask("PUT /things/3?name=no", { body: '{"name":"n"}' })).toEqual([201, { key: 3, name: "n" }]);
    expect(await ask("GET /things/f%C3%BCr-mich")).toEqual([200, "mine"]);
    expect(await ask("DELETE /things/1")).toEqual([204, undefined]);
  });

  test("that are bad get 400, with no suggestion and nothing logged", async () => {
    const { ask, send, logged } = await start();
    // The middle of these messages is graphql's, and differs between its versions.
    const fromGraphql = (pattern: RegExp) => expect.stringMatching(pattern);
    const deep = `{"name":"n","filter":${'{"not":'.repeat(50_000)}{}${"}".repeat(50_001)}`;
    for (const [line, body, detail] of [
      [
        "GET /things/1?first=0x10",
        undefined,
        fromGraphql(/^The query parameter "first" .* Int cannot represent non-integer value: "0x10"$/),
      ],
      [
        "GET /things/1?colour=REDD",
        undefined,
        fromGraphql(/^The query parameter "colour" .* Value "REDD" does not exist in "Colour" enum\.$/),
      ],
      ["GET /things/1?done=true&done=false", undefined, 'The query parameter "done" is given more than once.'],
      ["GET /things/1?range[__proto__]=1", undefined, 'The query parameter "range[__proto__]" is unknown.'],
      ["GET /things/1?filter={", undefined, 'The query parameter "filter" is not valid JSON.'],
      ["GET /things/%E0", undefined, "The path has a malformed percent-encoding."],
      ["PUT /things/1", undefined, 'The body field "name" is required.'],
      [
        "PUT /things/1",
        '{"name":null}',
        fromGraphql(/^The body field "name" .*non-null type "String!" (must not|not to) be null\.$/),
      ],
      ["PUT /things/1", '{"name":"n","key":2}', 'The body field "key" is unknown.'],
      ["PUT /things/1", "{", "The body is not valid JSON."],
      ["PUT /things/1", "[]", "The body must be a JSON object."],
      ["PUT /things/1", new Uint8Array([0xff]), "The body is incomplete, or is not UTF-8."],
      ["PUT /things/1", deep, "The input is nested too deeply."],
    ])
      expect(await ask(line, { body })).toEqual([400, detail]);
    expect(await (await send("GET /things/1?done=1")).json()).toMatchObject({ code: "INVALID_INPUT", field: "done" });
    expect(logged).toEqual([]);
  });

  test("an oversized body gets 413 before it ends", async () => {
    const { ask } = await start({ maxBodyBytes: 12 });
    const refusal = [413, "The body is larger than 12 bytes."];
    expect(await ask("PUT /things/1", { body: new ReadableStream(), headers: { "content-length": "13" } })).toEqual(
      refusal,
    );
    const endless = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(5).fill(32)) });
    expect(await ask("PUT /things/1", { body: endless })).toEqual(refusal);
    expect((await ask("PUT /things/1", { body: '{"name":"n"}' }))[0]).toBe(201);
  });

  test("404, 405 and HEAD", async () => {
    const { ask, send } = await start();
    expect(await ask("GET /things//")).toEqual([404, "No route has this path."]);
    const wrong = await send("POST /things/1");
    expect([wrong.status, wrong.headers.get("allow")]).toEqual([405, "DELETE, GET, HEAD, PUT"]);
    const head = await send("HEAD /things/1");
    expect([head.status, head.headers.get("content-type"), head.body]).toEqual([200, "application/json", null]);
  });

  test("the document is served under a prefix, also from a mapped schema", async () => {
    const { serve, document } = await buildRoutes(
      `${sdl} extend type Query { "yes\\n\\n- a: #\\u0085" no: Int @http(method: GET, path: "/") }`,
    );
    const all = { ...resolvers, Query: { ...resolvers.Query, no: () => 0 } };
    const { ask, send } = serve(all, {
      basePath: "/api/",
      docs: { prefix: "meta" },
      transform: (schema) => mapSchema(schema),
    });
    const { "x-generated": _, ...written } = document();
    await expectValid(written);
    const served = { ...written, servers: [{ url: "/api" }] };
    expect(await ask("GET /api/meta/openapi.json")).toEqual([200, served]);
    expect(parseYaml(await (await send("GET /api/meta/openapi.yaml")).text())).toEqual(served);
    expect(await ask("GET /api")).toEqual([200, 0]);
    expect((await serve(all, { docs: false }).ask("GET /openapi.json"))[0]).toBe(404);
    expect(() => createHttpHandler({ schema: {} })).toThrow("createHttpHandler needs a schema with routes.");
  });
});

test("an invalid limit is rejected when the handler is created", async () => {
  const { serve } = await buildRoutes('type Query { a: Int @http(method: GET, path: "/a") }');
  const start = (options: object) => () => serve({ Query: { a: () => 1 } }, options);
  for (const maxBodyBytes of [Number.NaN, "1mb", -1])
    expect(start({ maxBodyBytes })).toThrow("createHttpHandler: `maxBodyBytes` must be a number, 0 or more.");
  for (const keepAliveMs of [Infinity, 2 ** 31, "15s", -1]) {
    expect(start({ keepAliveMs })).toThrow(
      "createHttpHandler: `keepAliveMs` must be a number from 0 to 2147483647. With 0, no comment is sent.",
    );
  }
  expect(start({ maxBodyBytes: Infinity, keepAliveMs: 0 })).not.toThrow();
});

test("an error whose details cannot be serialized still gets a response", async () => {
  const { serve } = await buildRoutes('type Query { a: Int @http(method: GET, path: "/a") }');
  const details = {};
  details.self = details;
  const context = () => Promise.reject(new GraphQLError("No.", { extensions: { code: "REFUSED", details } }));
  const { ask, logged } = serve({ Query: { a: () => 1 } }, { context });
  expect(await ask("GET /a")).toEqual([500, "Internal Server Error"]);
  expect(logged.map(([{ causes }]) => causes[0].name)).toEqual(["TypeError"]);
});

test("default and explicit selections", async () => {
  const { serve, document } = await buildRoutes(`
    interface Pet { name: String! }
    type Cat implements Pet { name: String!, size: Int, friend: Pet, age(unit: String): Int, secret: Int @hidden }
    type Dog implements Pet { name: String!, size: String! }
    union Any = Cat | Dog
    type Payload { cat: Cat }
    type Query {
      pets: [Pet!]! @http(method: GET, path: "/pets")
      any: Any @http(method: GET, path: "/any")
      payload: Payload @http(method: GET, path: "/payload")
      page: [Cat!]! @paginate @http(method: GET, path: "/page")
      picked: [Any!]! @http(method: GET, path: "/picked", select: """
        ... on Pet { called: name }
        ... on Cat { age(unit: "y") friend { name } }
      """)
    }`);
  const dog = { __typename: "Dog", name: "d", size: "L" };
  const cat = { __typename: "Cat", name: "c", size: 1, friend: dog, secret: 1 };
  const both = () => [cat, dog];
  const { ask } = serve({
    Query: {
      pets: both,
      picked: both,
      any: () => dog,
      payload: () => ({ cat }),
      page: (_, args) => paginate([{ ...cat, id: 1 }], args),
    },
    Cat: { age: (_, { unit }) => unit.length },
  });
  const leaves = { name: "c", size: 1 };
  const written = document();
  await expectValid(written);
  for (const [path, expected] of Object.entries({
    "/pets": [{ __typename: "Cat", ...leaves }, dog],
    "/any": dog,
    "/payload": { cat: leaves },
    "/page": {
      totalCount: 1,
      edges: [{ cursor: expect.any(String), node: leaves }],
      pageInfo: expect.objectContaining({ hasNextPage: false }),
    },
    "/picked": [
      { __typename: "Cat", called: "c", age: 1, friend: { __typename: "Dog", name: "d" } },
      { __typename: "Dog", called: "d" },
    ],
  })) {
    const [, body] = await ask(`GET ${path}`);
    const { schema } = written.paths[path].get.responses[200].content["application/json"];
    expect(body).toEqual(expected);
    expect(fits(written, schema, body)).toBe(true);
    expect(fits(written, schema, [{}])).not.toBe(true);
  }
});

test("failures, guards and errors in partial results", async () => {
  const { serve, document } = await buildRoutes(`
    type User { id: ID!, email: String @auth(scopes: ["email"]), mood: String, pay: Int! @auth(scopes: ["pay"]) }
    type Query {
      user(id: ID!): User @auth @http(method: GET, path: "/users/{id}", select: "id email mood")
      full: User @http(method: GET, path: "/full")
    }`);
  const fail = () => {
    throw new Error("password=1");
  };
  const user = { id: "1", email: "e", mood: fail, pay: 1 };
  const resolvers = {
    Query: { user: (_, { id }) => (id === "boom" ? fail() : id === "1" ? user : null), full: () => user },
  };
  const { ask, send, logged } = serve(resolvers, {
    context: async (request) => ({ held: request.headers.get("scopes")?.split(",") }),
    scopes: ({ held }) => held,
  });
  const as = (scopes) => ({ headers: { scopes } });

  expect(await ask("GET /users/1")).toEqual([401, "Authentication is required"]);
  expect(await ask("GET /users/2", as("x"))).toEqual([404, "Not found"]);
  expect(logged).toEqual([]);
  expect(await ask("GET /users/boom", as("x"))).toEqual([500, "Internal Server Error"]);
  const partial = await send("GET /users/1", as("x"));
  expect(await partial.json()).toEqual({ id: "1", email: null, mood: null });
  expect(partial.headers.get("gqlx-field-errors")).toBe("email=PERMISSION_DENIED, mood=INTERNAL");
  expect(logged).toHaveLength(2);
  expect(await ask("GET /full", as("email"))).toEqual([403, "Permission denied"]);
  expect(await ask("GET /full", as("email,pay"))).toEqual([200, { id: "1", email: "e", mood: null, pay: 1 }]);
  expect(document().paths["/full"].get.security).toEqual([{ bearerAuth: ["pay"] }, { bearerAuth: ["email", "pay"] }]);

  const withContext = (context) => serve(resolvers, { context, scopes: () => [] }).ask("GET /users/1");
  expect(await withContext(fail)).toEqual([500, "Internal Server Error"]);
  expect(await withContext(() => Promise.reject(StandardError.RATE_LIMITED()))).toEqual([429, "Too many requests"]);
  expect(await serve(resolvers, { scopes: fail }).ask("GET /users/1")).toEqual([403, "Permission denied"]);
});

test("routes do not expose one audience's data to another", async () => {
  const staff = '@audience(only: ["staff"])';
  const { project, serve, document } = await buildRoutes(
    `enum Level { LOW, SECRET_HIGH ${staff} }
    enum Oops @errors { "409: Plain" PLAIN, "423: Secret" SECRET_LOCK ${staff} }
    type Doc { id: ID!, secretNote: String ${staff}, rank(level: Level): Int }
    type SecretDoc ${staff} { id: ID! }
    union Hit = Doc | SecretDoc
    type Query {
      doc(level: Level, secretArg: Int ${staff}): Doc @http(method: GET, path: "/doc") @throws(errors: ["Oops"])
      hit: Hit @http(method: GET, path: "/hit", select: "... on Doc { id secretNote rank(level: SECRET_HIGH) } ... on SecretDoc { id }")
      only: Doc @http(method: GET, path: "/only", select: "secretNote")
      secretCount: Int ${staff} @http(method: POST, path: "/doc", tags: ["secrets"])
    }`,
    {
      audiences: ["public", "staff"],
      openapi: { tags: { secrets: "Secret" }, tagGroups: [{ name: "Secret", tags: ["secrets"] }] },
    },
  );
  const doc = () => ({ __typename: "Doc", id: "1", secretNote: "n" });
  const resolvers = { Query: { doc, hit: doc, only: doc, secretCount: () => 1 }, Doc: { rank: () => 2 } };
  const [open, inner] = ["public", "staff"].map((audience) => serve(resolvers, { audience }));

  expect(await inner.ask("GET /hit")).toEqual([200, { ...doc(), rank: 2 }]);
  expect(await open.ask("GET /hit")).toEqual([200, { __typename: "Doc", id: "1" }]);
  expect(await open.ask("GET /only")).toEqual([200, { __typename: "Doc" }]);
  expect(await open.ask("GET /doc?secretArg=x")).toEqual([200, { id: "1" }]);
  expect(await open.ask("POST /doc")).toEqual([405, "This path takes GET, HEAD, not POST."]);
  expect(await inner.ask("POST /doc")).toEqual([200, 1]);
  expect(project.exists("openapi.json")).toBe(false);
  expect(project.read("openapi.public.json") + JSON.stringify(await open.ask("GET /openapi.json"))).not.toMatch(
    /secret/i,
  );
  expect(project.read("openapi.staff.json")).toContain("SECRET_LOCK");
  for (const audience of ["public", "staff"]) await expectValid(document(`openapi.${audience}.json`));
});

describe("event streams", () => {
  const sdl = `
    type Query { a: Int }
    type Up { by: Int! }
    type Down { why: String }
    union Move = Up | Down
    type Subscription { moves(room: Int): Move! @auth @http(method: GET, path: "/moves") }`;

  /** A source that gives these events, and then waits for ever. */
  async function start(events, options = {}) {
    const source = {
      [Symbol.asyncIterator]: () => source,
      next: vi.fn(async () => (events.length > 0 ? { value: events.shift() } : new Promise(() => {}))),
      return: vi.fn(async () => ({ done: true })),
    };
    const { serve, document } = await buildRoutes(sdl);
    const moves = { subscribe: () => source, resolve: (event) => event };
    return {
      source,
      document,
      ...serve({ Query: { a: () => 1 }, Subscription: { moves } }, { scopes: () => [], ...options }),
    };
  }
  const readerOf = ({ body }) => {
    const reader = body.getReader();
    return {
      cancel: () => reader.cancel(),
      next: async () => Buffer.from((await reader.read()).value ?? "end").toString(),
    };
  };
  const up = { __typename: "Up", by: 1 };

  test("name events by type, wait for the client, keep alive, and end when the client leaves", async () => {
    const { send, source, document } = await start([up, { __typename: "Up" }, { __typename: "Down", why: "a\nb" }], {
      keepAliveMs: 5,
    });
    const response = await send("GET /moves");
    expect(response.headers.get("content-type")).toBe("text/event-stream");
    const reader = readerOf(response);
    expect(await reader.next()).toBe(":\n\n");
    const frames = [await reader.next()];
    await sleep(20);
    expect(source.next).toHaveBeenCalledTimes(1);
    while (frames.length < 3) frames.push(...[await reader.next()].filter((frame) => frame !== ":\n\n"));
    expect(frames).toEqual([
      'event: Up\ndata: {"__typename":"Up","by":1}\n\n',
      expect.stringMatching(/^event: error\ndata: {.*"detail":"Internal Server Error".*}\n\n$/),
      'event: Down\ndata: {"__typename":"Down","why":"a\\nb"}\n\n',
    ]);
    const { schema } = document().paths["/moves"].get.responses[200].content["text/event-stream"];
    for (const [, event, data] of frames.map((frame) => frame.match(/event: (.*)\ndata: (.*)/)))
      expect(fits(document(), schema, { event, data: JSON.parse(data) })).toBe(true);
    expect(await reader.next()).toBe(":\n\n");
    expect(source.return).not.toHaveBeenCalled();
    await reader.cancel();
    expect(source.return).toHaveBeenCalledTimes(1);
  });

  test("end when a client drops its connection to Yoga's server", async () => {
    const { handle, source } = await start([]);
    const onRequest = async ({ request, endResponse }) => endResponse(await handle(request));
    const server = createServer(createYoga({ plugins: [{ onRequest }] })).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close().closeAllConnections());
    await once(server, "listening");
    const reader = readerOf(await fetch(`http://127.0.0.1:${server.address().port}/moves`));
    expect(await reader.next()).toBe(":\n\n");
    expect(source.return).not.toHaveBeenCalled();
    await reader.cancel();
    await vi.waitFor(() => expect(source.return).toHaveBeenCalledTimes(1), { timeout: 10_000 });
  });

  test("end with an aborted request, and after HEAD", async () => {
    const { send, source } = await start([]);
    const client = new AbortController();
    const text = (await send("GET /moves", { signal: client.signal })).text();
    client.abort();
    expect(await text).toBe(":\n\n");
    await send("GET /moves", { signal: client.signal });
    await send("HEAD /moves");
    expect(source.return).toHaveBeenCalledTimes(3);
  });

  test("refuse with a plain response, and end when access is lost", async () => {
    const answers = [null, [], [], null];
    const { ask, send, source } = await start([up, up, up], { scopes: () => answers.shift() });
    expect((await ask("GET /moves?room=x"))[0]).toBe(400);
    expect(await ask("GET /moves")).toEqual([401, "Authentication is required"]);
    expect((await (await send("GET /moves")).text()).match(/^event: .*/gm)).toEqual(["event: Up", "event: error"]);
    expect(source.return).toHaveBeenCalledTimes(1);
  });
});

test("a route runs in the transaction that `execute` gives it", async () => {
  const project = createProject({
    "@a": 'type Query { notes: Int! @http(method: GET, path: "/notes") } type Mutation { add(fails: Boolean!): Int! @http(method: POST, path: "/notes") }',
  });
  project.link("node_modules/@electric-sql", join(checkout, "node_modules/@electric-sql"));
  const output = await project.use(`
    import { PGlite } from "@electric-sql/pglite";
    import { createHttpHandler } from "gqlx/http";
    import { createTransactions, query, sql } from "gqlx/postgres";
    import { StandardError } from "gqlx/runtime";
    import { createSchema } from "./generated/schema.js";
    const database = new PGlite();
    await database.exec("create table notes (id serial)");
    const schema = createSchema({ resolvers: { a: {
      Query: { notes: async (_, __, context) => (await query(context, sql\`select id from notes\`)).length },
      Mutation: { async add(_, { fails }, context) {
        await query(context, sql\`insert into notes default values\`);
        if (fails) throw StandardError.BUSINESS_RULE();
        return 1;
      } },
    } } });
    const handle = createHttpHandler({ schema, execute: createTransactions(database).execute });
    const add = async (fails: boolean) => (await handle(new Request("http://localhost/notes", { method: "POST", body: JSON.stringify({ fails }) }))).status;
    console.log(await add(false), await add(true), await (await handle(new Request("http://localhost/notes"))).json());
    await database.close();`);
  expect(output).toBe("200 422 1");
});
