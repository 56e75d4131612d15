import { describe, expect, test } from "vitest";
import { buildRoutes } from "../../support/routes.js";

const sdl = `
  scalar Json
  input Item { name: String, tags: [String!] }
  input Filter { ids: [Int!], items: [Item!], not: Filter }
  type Query {
    find(ids: [Int!], grid: [[Int!]!], filter: Filter, q: String, extra: Json): Json @http(method: GET, path: "/things")
  }
  type Mutation {
    save(id: ID!, name: String, tags: [String!]): Json @http(method: PUT, path: "/things/{id}")
    drop(force: Boolean): Json @http(method: DELETE, path: "/things")
    reset: Json @http(method: POST, path: "/reset")
  }`;

async function start(config = {}, options = {}) {
  const echo = (_, args, context) => ({ ...args, ...context });
  const resolvers = { Query: { find: echo }, Mutation: { save: echo, drop: echo, reset: echo } };
  return (await buildRoutes(sdl, config)).serve(resolvers, options);
}

const json = { "content-type": "application/json" };
const chunked = { body: "", headers: { ...json, "transfer-encoding": "chunked" } };
const upload = { body: "abc", headers: { "content-type": "image/png" } };

describe("the query string", () => {
  test("has lists and objects in the forms that client libraries send", async () => {
    const { ask } = await start();
    for (const [query, expected] of Object.entries({
      "ids[]=1&ids%5B%5D=2": { ids: [1, 2] },
      "ids[10]=3&ids[9]=2&ids[0]=1": { ids: [1, 2, 3] },
      "ids[90071992547409930]=2&ids[90071992547409929]=1": { ids: [1, 2] },
      "ids=1&ids[]=2&ids[5]=4&ids[2]=3&ids=5": { ids: [1, 2, 3, 4, 5] },
      "grid[0][]=1&grid[0][]=2&grid[1][0]=3": { grid: [[1, 2], [3]] },
      "filter[ids][]=1&filter[not][ids][0]=2": { filter: { ids: [1], not: { ids: [2] } } },
      "filter[items][1][name]=b&filter[items][0][tags][]=x": { filter: { items: [{ tags: ["x"] }, { name: "b" }] } },
      'filter[items][]={"name":"a"}': { filter: { items: [{ name: "a" }] } },
      "filter.items[0].name=a&ids.0=1": { filter: { items: [{ name: "a" }] }, ids: [1] },
      "q=a&q.page=2&utm[]=x": { q: "a" },
    }))
      expect(await ask(`GET /things?${query}`), query).toEqual([200, expected]);
  });

  test("is refused where a value would be lost", async () => {
    const { ask } = await start();
    for (const [query, reason] of Object.entries({
      "q[]=a": '"q[]" is unknown, because "q" takes a single value.',
      "extra[a]=1": '"extra[a]" is unknown, because "extra" takes one JSON value.',
      "ids[0][0]=1": '"ids[0][0]" is unknown, because "ids[0]" takes a single value.',
      "ids[0]=1&ids[00]=2": '"ids[0]" is given more than once.',
      "ids[-1]=1": `"ids[-1]" is unknown. Write a list's item with [] or an index such as [0].`,
      "ids[=1": '"ids[" is unknown.',
      "filter[not]x=1": '"filter[not]x" is unknown.',
      "filter={}&filter[ids]=1": '"filter" is given more than once.',
      "filter[items][][name]=a":
        '"filter[items][][name]" does not say which item it belongs to. Use an index, as in filter[items][0].',
      "grid[]=1": '"grid[]" does not say which item it belongs to. Use an index, as in grid[0].',
    }))
      expect(await ask(`GET /things?${query}`)).toEqual([400, `The query parameter ${reason}`]);
    expect(await ask(`GET /things?filter${"[not]".repeat(40)}[ids]=1`)).toEqual([
      400,
      "The input is nested too deeply.",
    ]);
  });
});

test("input in the wrong place is refused", async () => {
  const { ask } = await start();
  for (const [line, init, detail] of [
    ["PUT /things/1?name=a", {}, 'The query parameter "name" must be sent in the JSON body.'],
    ["PUT /things/1?tags[]=a", { body: "{}" }, 'The query parameter "tags[]" must be sent in the JSON body.'],
    ["DELETE /things", { body: '{"force":true}' }, 'The body field "force" must be sent in the query string.'],
    ["POST /reset", { body: '{"dryRun":true}' }, 'The body field "dryRun" is unknown.'],
    ["POST /reset", { body: new URLSearchParams("dryRun=true") }, "The body is not valid JSON."],
    [
      "GET /things",
      { headers: { "content-length": "9" } },
      "A GET request cannot have a body. Send its arguments in the query string.",
    ],
  ])
    expect(await ask(line, init)).toEqual([400, detail]);
  for (const body of [undefined, "", "{ }", "null"]) expect(await ask("POST /reset", { body })).toEqual([200, {}]);
  expect(await ask("GET /things", { headers: { "content-length": "2" } })).toEqual([200, {}]);
});

test.for([false, true])("with strict: %s, input that may be meant for something else", async (strict) => {
  const { ask } = await start({ strict });
  for (const [line, init] of [
    ["PUT /things/1?name=b", { body: '{"name":"a"}' }],
    ["PUT /things/1?id=2"],
    ["POST /reset", upload],
    ["POST /reset", chunked],
    ["GET /things", { headers: chunked.headers }],
  ])
    expect((await ask(line, init))[0], line).toBe(strict ? 400 : 200);
  expect(await ask("PUT /things/1?id=1&name=a", { body: '{"name":"a"}' })).toEqual([200, { id: "1", name: "a" }]);
});

test("the context function may read the body of a route without body arguments", async () => {
  const { ask } = await start({ strict: true }, { context: async (request) => ({ raw: await request.text() }) });
  expect(await ask("POST /reset", { body: '{"paid":1}' })).toEqual([200, { raw: '{"paid":1}' }]);
});

test("a body that something else has read is an error, and is logged", async () => {
  const { handle, ask, logged } = await start();
  const advice =
    "read before it reached the handler. Mount the handler before any body parser, such as express.json().";
  for (const [method, path] of [
    ["PUT", "/things/1"],
    ["POST", "/reset"],
  ]) {
    const used = new Request(`http://localhost${path}`, { method, body: '{"name":"a"}' });
    await used.json();
    expect(await (await handle(used)).json()).toMatchObject({ status: 500, code: "BODY_ALREADY_READ" });
    const drained = { body: "", headers: { "content-length": "12" } };
    expect(await ask(`${method} ${path}`, drained)).toEqual([500, `The body was ${advice}`]);
  }
  expect(logged).toHaveLength(4);
  expect(await ask("PUT /things/1", chunked)).toEqual([400, `The chunked body is empty, or was ${advice}`]);
});

test("a 413 is sent at once, and ends when the upload does", async () => {
  const { send } = await start({}, { maxBodyBytes: 4 });
  const { readable, writable } = new TransformStream();
  const response = await send("PUT /things/1", {
    body: readable,
    headers: { host: "localhost", "content-length": "5" },
  });
  expect([response.status, response.headers.get("connection")]).toEqual([413, "close"]);
  const reader = response.body.getReader();
  expect((await reader.read()).value).toHaveLength(Number(response.headers.get("content-length")));
  const writer = writable.getWriter();
  // This resolves only if the handler takes the rest of the upload.
  await writer.write(new Uint8Array(5));
  await writer.close();
  expect((await reader.read()).done).toBe(true);
});

test("under strict, a scalar that is a union of primitives gets its value from a parameter's text", async () => {
  const sdl = 'scalar Size  type Query { echo(size: Size!): String! @http(method: GET, path: "/echo") }';
  const { serve } = await buildRoutes(sdl, { strict: true, scalars: { Size: '"auto" | number' } });
  const { send } = serve({ Query: { echo: (_, { size }) => `${typeof size} ${size}` } });
  expect(await (await send("GET /echo?size=2")).json()).toBe("number 2");
  expect(await (await send("GET /echo?size=auto")).json()).toBe("string auto");
  expect((await send("GET /echo?size=big")).status).toBe(400);
});
