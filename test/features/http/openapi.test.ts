import { join } from "node:path";
import { expect, test } from "vitest";
import { buildExample } from "../../support/example.js";
import { problemsIn } from "../../support/problems.js";
import { createProject } from "../../support/project.js";
import { buildRoutes, expectDocumented, expectValid, fits, openApiTools } from "../../support/routes.js";

const sdl = `
  scalar Day
  enum BookError @errors(base: 100, prefix: "books") { "404: No book {id}" NO_BOOK, "404: Gone" GONE, "409: Lent" LENT }
  input Key @oneOf { id: ID, isbn: String }
  type Book { id: ID!, due: Day, tags: [String] }
  type ErrorBody { a: Int }
  type Query {
    """
    Get a
    book

    All about it.
    """
    book(id: ID!, sizes: [ID!] = 1): Book @http(method: GET, path: "/books/{id}") @throws(errors: ["BookError"])
    old: ErrorBody @deprecated(reason: "No more") @http(method: GET, path: "/old", tags: ["legacy"])
  }
  type Mutation { book(key: Key!, days: Int! = 7): Book! @auth(scopes: ["lend"]) @http(method: POST, path: "/loans", status: 201) }
  type Subscription { ticks: Int @http(method: GET, path: "/ticks") }`;

test.for(["problem", "result", "numeric", "flat"])(
  "in the format %s, responses match a valid document",
  async (errorFormat) => {
    const built = await buildRoutes(sdl, { errorFormat });
    const document = built.document();
    await expectValid(document);
    const book = (_, { id = "1" }) => (id === "boom" ? new Error("boom") : id === "1" ? { id, tags: [null] } : null);
    const { send } = built.serve(
      { Query: { book, old: () => null }, Mutation: { book }, Subscription: { ticks: { subscribe: () => null } } },
      { context: (request) => request, scopes: ({ headers }) => headers.get("scopes")?.split(","), maxBodyBytes: 50 },
    );
    const loan = (body, scopes?) => ["POST /loans", { body, headers: scopes ? { scopes } : {} }];
    const statuses = [];
    const key = '{"key":{"id":"1"}}';
    for (const [line, init] of [
      ["GET /books/1"],
      ["GET /books/2"],
      ["GET /books/boom"],
      loan(key, "lend"),
      loan(key),
      loan(key, "x"),
      loan("{"),
      loan(" ".repeat(51)),
    ]) {
      const response = await send(line, init);
      expectDocumented(
        document,
        init ? document.paths["/loans"].post : document.paths["/books/{id}"].get,
        response,
        await response.json(),
      );
      statuses.push(response.status);
    }
    expect(statuses).toEqual([200, 404, 500, 201, 401, 403, 400, 413]);
    const [{ schema, examples }] = Object.values(document.paths["/books/{id}"].get.responses[404].content);
    expect(Object.keys(examples)).toEqual(["NO_BOOK", "GONE", "NOT_FOUND"]);
    for (const { value } of Object.values(examples)) expect(fits(document, schema, value)).toBe(true);
    expect(fits(document, schema, {})).not.toBe(true);
  },
);

test("the SDL and the config fill the document", async () => {
  const openapi = {
    title: "Library",
    version: "2",
    servers: [{ url: "/v2" }],
    tags: { a: "Books" },
    tagGroups: [{ name: "Main", tags: ["a"] }],
    securitySchemes: {
      key: { type: "apiKey", in: "header", name: "X-Key" },
      token: { type: "http", scheme: "bearer" },
    },
    security: [{ key: [] }],
    headers: { "X-Trace": { description: "Traces" } },
    responseHeaders: { "X-Left": { schema: { type: "integer" } } },
    responses: { 429: "Slow down", "5XX": { description: "The proxy failed" } },
    scalars: { Day: { type: "string", format: "date" } },
  };
  const document = (await buildRoutes(sdl, { openapi })).document();
  await expectValid(document);
  const { paths, components } = document;
  expect(document).toMatchObject({
    info: { title: "Library", version: "2" },
    servers: openapi.servers,
    tags: [{ name: "a", description: "Books" }, { name: "legacy" }],
    "x-tagGroups": [...openapi.tagGroups, { name: "Other", tags: ["legacy"] }],
  });
  expect(paths["/books/{id}"].get).toMatchObject({
    summary: "Get a book",
    description: "All about it.",
    security: [{ key: [] }],
    parameters: [
      { name: "id", in: "path", required: true },
      { name: "sizes", schema: { default: ["1"] } },
      { name: "X-Trace", in: "header" },
    ],
    responses: {
      200: { headers: openapi.responseHeaders },
      429: { description: "Slow down" },
      "5XX": openapi.responses["5XX"],
    },
  });
  expect(paths["/loans"].post).toMatchObject({ operationId: "mutationBook", security: [{ key: [], token: ["lend"] }] });
  expect(paths["/old"].get).toMatchObject({ deprecated: true, description: "Deprecated: No more" });
  expect(Object.keys(components.schemas)).toEqual([
    "Book",
    "Day",
    "ErrorBody",
    "ErrorBody2",
    "Key",
    "MutationBookBody",
    "TicksEvent",
  ]);
  expect(components.schemas.Day).toEqual(openapi.scalars.Day);
  expect(components.schemas.MutationBookBody.properties.days).toEqual({
    type: "integer",
    format: "int32",
    description: "By default `7`.",
    examples: [7],
  });
  const body = (value) => fits(document, components.schemas.MutationBookBody, value) === true;
  expect([body({ key: { id: "1" } }), body({ key: { id: "1", isbn: "2" } }), body({})]).toEqual([true, false, false]);
});

test("openapi.json exists only while there are routes, and a user's own file is left alone", async () => {
  const plain = "type Query { a: Int }";
  const routed = (path) => ({ "@a": `type Query { a: Int @http(method: GET, path: "${path}") }` });
  const project = createProject(routed("/a"), { schema: "api/schema.graphql" });
  const step = (files) => {
    project.write(files);
    return problemsIn(project);
  };
  expect(await step({})).toBe("");
  const minified = JSON.stringify(JSON.parse(project.read("api/openapi.json")));
  expect(await step({ ...routed("/b"), "api/openapi.json": minified })).toBe("");
  expect(Object.keys(JSON.parse(project.read("api/openapi.json")).paths)).toEqual(["/b"]);
  expect(await step({ "@a": plain })).toBe("");
  expect(project.exists("api/openapi.json")).toBe(false);
  expect(project.read("generated/schema.ts")).not.toMatch(/http|openapi/i);

  expect(await step({ "api/openapi.json": "{}" })).toBe("");
  expect(await step(routed("/a"))).toContain("[foreign-file] gqlx did not write api/openapi.json");
  expect(project.read("api/openapi.json")).toBe("{}");
});

const client = `
import createClient from "openapi-fetch";
import type { paths } from "./api.js";

const api = createClient<paths>({ baseUrl: process.argv[2] ?? "" });
api.use({
  async onResponse({ request, schemaPath, response }) {
    const type = response.headers.get("content-type");
    if (type === "text/event-stream") return;
    const body = await response.clone().json();
    console.log(JSON.stringify({ method: request.method, path: schemaPath, status: response.status, type, body }));
  },
});
const headers = { authorization: "Bearer demo-1" };

const stream = await api.GET("/products/sold", { parseAs: "stream" });
await api.GET("/products");
const found = await api.GET("/products/{id}", { params: { path: { id: "p1" } } });
found.data?.priceInCents satisfies number | undefined;
const missing = await api.GET("/products/{id}", { params: { path: { id: "none" } } });
missing.error?.code satisfies string | undefined;
await api.POST("/orders", { body: { productId: "p1" } });
for (const quantity of [0, 2, 99]) {
  const { data } = await api.POST("/orders", { headers, body: { productId: "p1", quantity } });
  if (data?.__typename === "OutOfStock") data.unitsLeft satisfies number;
}
await api.POST("/orders", { headers, body: { productId: "none" } });
// @ts-expect-error the product is required
await api.POST("/orders", { headers, body: {} });
await api.POST("/orders", { headers, body: { productId: "p".repeat(2 ** 21) } });
await api.GET("/orders");
await api.GET("/orders", { headers });

let text = "";
for await (const chunk of stream.data ?? []) {
  text += Buffer.from(chunk).toString();
  const [, event, data] = /event: (.*)\\ndata: (.*)\\n\\n/.exec(text) ?? [];
  if (!data) continue;
  const body = { event, data: JSON.parse(data) };
  console.log(JSON.stringify({ method: "GET", path: "/products/sold", status: 200, type: "text/event-stream", body }));
  break;
}
`;

test("a client made by openapi-typescript calls the example, and gets what is documented", async () => {
  const example = await buildExample();
  const url = new URL("/api", await example.serve()).href;
  const document = JSON.parse(example.read("openapi.json"));
  await expectValid(document);

  const project = createProject({ "openapi.json": document, "client.ts": client });
  project.link("node_modules/openapi-fetch", join(openApiTools, "node_modules/openapi-fetch"));
  const generator = join(openApiTools, "node_modules/openapi-typescript/bin/cli.js");
  expect(project.run(process.execPath, [generator, "openapi.json", "-o", "api.ts"]).status).toBe(0);
  expect(project.tsc("-p", ".").output).toBe("");
  const { stdout, stderr } = project.run(process.execPath, ["dist/client.js", url]);
  expect(stderr).toBe("");

  const calls = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  for (const { method, path, status, type, body } of calls) {
    const response = new Response(null, { status, headers: { "content-type": type } });
    expectDocumented(document, document.paths[path][method.toLowerCase()], response, body);
  }
  expect(calls.map(({ status }) => status)).toEqual([200, 200, 404, 401, 400, 200, 200, 404, 400, 413, 401, 200, 200]);
  expect(calls.slice(-2).map(({ body }) => body)).toEqual([
    [{ id: "o1", quantity: 2, totalInCents: 7800, product: { id: "p1", name: "Kettle" } }],
    { event: "Product", data: { id: "p1", name: "Kettle", priceInCents: 3900, inStock: true } },
  ]);
});
