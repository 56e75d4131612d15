import { StandardError } from "gqlx/runtime";
import { expect, test } from "vitest";
import { problemsOf } from "../../support/problems.js";
import { buildRoutes, expectDocumented, expectValid, fits } from "../../support/routes.js";

const descriptionsOf = ({ responses }) =>
  Object.fromEntries(Object.entries(responses).map(([status, { description }]) => [status, description]));

test("a description's list and the declared errors describe the responses", async () => {
  const { document } = await buildRoutes(
    `enum Oops @errors {
      "409: Held by <{user_id}>" HELD
      "409: Ask at the desk." LOST @error(message: "Lost")
      "423: Locked" LOCKED
    }
    type Query {
      """
      Weigh a parcel

      \`\`\`
      # Responses
      - 418: An example
      \`\`\`

      ## Responses

      - 200: The weight,
        in grams
      * **304**: Unchanged
      - \`409\`: Not now
      - 429: Wait a minute
      - 5xx: Our fault

      Weights are rounded.

      # Notes
      - 402: Stays here
      """
      weight: Int! @http(method: GET, path: "/weight") @throws(errors: ["Oops"])
      "# Responses\\n- 200: One\\n- teapot: Two"
      odd: Int! @http(method: GET, path: "/odd")
    }`,
    { openapi: { responses: { 429: "Slow down" } } },
  );
  await expectValid(document());
  const [weight, odd] = ["/weight", "/odd"].map((path) => document().paths[path].get);
  expect(weight.description).toBe(
    "```\n# Responses\n- 418: An example\n```\n\nWeights are rounded.\n\n# Notes\n- 402: Stays here",
  );
  expect(descriptionsOf(weight)).toEqual({
    200: "The weight,\nin grams",
    304: "Unchanged",
    409: "Not now\n\n- `HELD`: Held by \\<{user_id}\\>\n- `LOST`: Lost\n\n  Ask at the desk.",
    423: "Locked",
    429: "Wait a minute",
    500: "Internal Server Error",
    "5XX": "Our fault",
    default: "Any other error.",
  });
  expect(weight.responses[304].content).toBeUndefined();
  expect(weight.responses["5XX"].content).toEqual(weight.responses.default.content);
  expect([odd.responses[200].description, odd.summary]).toEqual(["One", "# Responses - teapot: Two"]);
});

test("a guarded route shows the scopes that it always needs", async () => {
  const { document } = await buildRoutes(`
    type User { pay: Int! @auth(scopes: ["pay"]), mail: String @auth(scopes: ["mail"]) }
    type Query {
      a: User @auth(scopes: ["users"]) @http(method: GET, path: "/a")
      b: Int @auth @http(method: GET, path: "/b")
      c: User @http(method: GET, path: "/c", select: "mail")
    }`);
  expect(Object.values(document().paths).map(({ get }) => get["x-badges"])).toEqual([
    [{ name: "pay" }, { name: "users" }],
    [{ name: "signed in" }],
    undefined,
  ]);
});

/** A subscription field that sends these values. */
const streamOf = (...values) => ({
  async *subscribe() {
    yield* values;
  },
  resolve: (value) => value,
});

/** Reads a stream to its end, and checks each event against the document. */
async function eventsOf(document, path: string, response: Response) {
  const { schema } = document.paths[path].get.responses[200].content["text/event-stream"];
  const frames = [...(await response.text()).matchAll(/event: (.*)\ndata: (.*)/g)];
  const events = frames.map(([, event, data]) => ({ event, data: JSON.parse(data) }));
  for (const event of events) {
    expect(fits(document, schema, event)).toBe(true);
    expect(fits(document, schema, { ...event, event: "other" })).not.toBe(true);
  }
  return events;
}

test("events have the names that the route gives them", async () => {
  const { serve, document, project } = await buildRoutes(
    `type Query { a: Int }
    type Up { by: Int }
    type Down { by: Int }
    type Secret @audience(only: ["staff"]) { by: Int }
    union Move = Up | Down | Secret
    type Subscription {
      ticks: Int @http(method: GET, path: "/ticks", event: "message")
      some: Move! @http(method: GET, path: "/some", events: { type: "Up", name: "went up" })
      all: Move @http(method: GET, path: "/all", event: "move", events: [{ type: "Up", name: "up" }, { type: "Secret", name: "secret" }])
    }`,
    { audiences: ["public", "staff"] },
  );
  const moves = [{ __typename: "Up" }, { __typename: "Down" }];
  const Subscription = { ticks: streamOf(1), some: streamOf(...moves), all: streamOf(...moves, null) };
  const { send } = serve({ Query: { a: () => 1 }, Subscription }, { audience: "public" });
  for (const [path, names] of Object.entries({
    "/ticks": ["message"],
    "/some": ["went up", "Down"],
    "/all": ["up", "move", "move"],
  })) {
    const events = await eventsOf(document("openapi.public.json"), path, await send(`GET ${path}`));
    expect(events.map(({ event }) => event)).toEqual(names);
  }
  expect(project.read("openapi.public.json")).not.toMatch(/secret/i);
});

test("with errorsAs200 and success messages, the handler and the document agree", async () => {
  const { serve, document: read } = await buildRoutes(
    `enum Oops @errors(base: 100) { "409: Taken" TAKEN }
    type Query { a(n: Int): Int @http(method: GET, path: "/a", message: "Found") }
    type Mutation {
      "# Responses\\n- 409: Not now\\n- 410: Gone"
      add(n: Int): Int! @http(method: POST, path: "/a", status: 201) @throws(errors: ["Oops"])
      drop: Int @auth @http(method: DELETE, path: "/a", status: 204)
    }
    type Subscription { ticks(n: Int): Int @http(method: GET, path: "/ticks", message: "Tick") }`,
    { errorFormat: "numeric", errorsAs200: true },
  );
  const document = read();
  await expectValid(document);
  const echo = (_, { n }) => n;
  const ticks = streamOf(1, StandardError.PERMISSION_DENIED(), 2);
  const { send } = serve(
    { Query: { a: echo }, Mutation: { add: echo, drop: echo }, Subscription: { ticks } },
    { scopes: () => null, maxBodyBytes: 9, docs: { allow: false } },
  );
  for (const [line, body, expected] of [
    ["GET /a?n=1", undefined, [200, 0, "Found"]],
    ["GET /a", undefined, [200, 404, "Not found"]],
    ["POST /a", '{"n":1}', [201, 0, "OK"]],
    ["POST /a", "{}", [200, 500, "Internal Server Error"]],
    ["POST /a", " ".repeat(10), [200, 413, "The body is larger than 9 bytes."]],
    ["DELETE /a", undefined, [200, 401, "Authentication is required"]],
    ["GET /ticks?n[]=1", undefined, [200, 400, expect.any(String)]],
  ]) {
    const response = await send(line, { body });
    const [method, path] = line.split(/[ ?]/);
    const sent = await response.json();
    expect([response.status, sent.code, sent.message]).toEqual(expected);
    expect(response.headers.get("cache-control")).toBe(sent.code === 0 ? null : "no-store");
    expect(response.headers.has("connection")).toBe(sent.code === 413);
    expectDocumented(document, document.paths[path][method.toLowerCase()], response, sent);
  }
  const events = await eventsOf(document, "/ticks", await send("GET /ticks"));
  expect(events.map(({ data }) => data.message)).toEqual(["Tick", "Permission denied"]);
  const outside = await Promise.all(["GET /none", "PUT /a", "GET /openapi.json"].map((line) => send(line)));
  expect(outside.map(({ status }) => status)).toEqual([404, 405, 403]);

  const { get, post } = document.paths["/a"];
  expect(
    fits(document, get.responses[200].content["application/json"].schema, { code: 0, message: "OK", data: 1 }),
  ).not.toBe(true);
  expect(descriptionsOf(post)).toEqual({
    200: expect.stringContaining("- `400`: Invalid input\n- Not now\n  - `100`: Taken\n- `410`: Gone\n"),
    201: "Success.",
  });
});

test("names, messages and statuses that cannot apply are reported", async () => {
  const sdl = `type Up { by: Int } union Move = Up
type Query {
a: Int @http(method: GET, path: "/a", event: "a", message: "Done")
"# Responses\\n- 201: Made" b: Int @http(method: GET, path: "/b")
}
type Subscription {
c: Int @http(method: GET, path: "/c", event: "error", events: { type: "Int", name: "n" })
d: Move @http(method: GET, path: "/d", events: [{ type: "up", name: "a\\nb" }, { type: "Up", name: "a" }, { type: "Up", name: "b" }])
}`;
  expect(await problemsOf({ "@a": sdl }, { errorsAs200: true })).toMatchInlineSnapshot(`
    "gqlx.config.json:5:18 error [invalid-config] "errorsAs200" needs the format "numeric", but "errorFormat" is "problem".
      hint: Set "errorFormat" to "numeric", or remove "errorsAs200".
    @a:3:46 error [route] "a" is not a subscription, so it has no events to name.
      hint: Remove \`event\`.
    @a:7:46 error [route] The event name "error" is reserved for errors.
      hint: Choose another name.
    @a:7:71 error [route] All events of "c" have the same type.
      hint: Name them with \`event\` instead of \`events\`.
    @a:8:57 error [route] "up" is not a member of "Move".
      hint: Did you mean "Up"?
    @a:8:69 error [route] An event's name must be one line of text, without spaces around it.
      hint: Write a name such as "order-shipped".
    @a:8:114 error [route] The events of "Up" are named twice.
      hint: Keep one of the two.
    @a:3:60 warning [route] This message is never sent, because the format "problem" has no success message.
      hint: Remove \`message\`, or set "errorFormat" to "numeric" in the config.
    @a:4:28 warning [route] The description of "b" lists the response 201, but its route succeeds with 200.
      hint: List 200 instead, or set \`status: 201\` in @http."
  `);
});
