import { check, diff } from "gqlx";
import { expect, test } from "vitest";
import { initGit } from "../../support/git.js";
import { createProject } from "../../support/project.js";

async function edited(before: string, after: string, config = {}) {
  const project = createProject({ "@a": before });
  const repository = initGit(project);
  await project.schema();
  repository.commit();
  project.write({ "@a": after, "gqlx.config.json": { modules: ["modules/*"], ...config } });
  await project.schema();
  return project;
}

async function changesIn({ root }) {
  const { changes } = await diff({ cwd: root, against: "main" });
  return changes.map(({ level, coordinate, message }) => `${level} ${coordinate}: ${message}`);
}

const get = (path: string, more = "") => `@http(method: GET, path: "${path}" ${more})`;
const query = (fields: string, own = "k: Int l: String") =>
  `type Query { ${fields} } type T { ${own} t: T u: U } type S { s: Int } union U = T | S`;
const routed = (more = "", own = undefined) => query(`a: T ${get("/a", more)}`, own);
const select = (text: string) => routed(`select: "${text}"`);
const taking = (args: string, path = "/a") => query(`a(${args}): T ${get(path)}`);
const breaks = (words: string) => [`breaking Query.a: The route GET /a ${words}.`];

test.each([
  [routed(), query("a: T"), breaks("was removed")],
  [query("a: T"), routed(), ["safe Query.a: The route GET /a was added."]],
  [routed(), routed().replace("/a", "/b"), breaks("moved to GET /b")],
  [routed(), routed().replace("GET", "POST"), breaks("moved to POST /a")],
  [routed(), routed("status: 204"), breaks("changed its status from 200 to 204")],
  [routed(), routed('tags: ["x"] select: "l k"'), []],
  [routed(), select("k"), breaks('no longer sends "l"')],
  [select("k"), routed(), ['safe Query.a: The route GET /a now sends "l".']],
  [select("k t { k l }"), select("n: k t { l }"), breaks('no longer sends "k" or "t.k"')],
  [select("k"), select("k: l"), breaks('no longer sends "k" as `Int`')],
  [select("u { ... on S { s } ... on T { k } }"), select("u { ... on T { k } }"), breaks('no longer sends "u.s"')],
  [routed(), routed("", "k: Int"), ['breaking T.l: The field "T.l" was removed.']],
  [
    routed(),
    routed("", "k: Int l(x: Int): String"),
    [...breaks('no longer sends "l"'), expect.stringMatching(/^safe T\.l\.x/)],
  ],
  [taking('x: Int @header(name: "X-A")'), taking('x: Int @header(name: "x-a")'), []],
  [
    taking("x: Int"),
    taking('x: Int @header(name: "X")'),
    breaks('now takes the query parameter "x" as the header "X"'),
  ],
  [
    taking("x: ID!, y: ID!", "/{x}/{y}"),
    taking("x: ID!, y: ID!", "/{y}/{x}"),
    [
      expect.stringMatching(
        /^breaking Query.a: .* now takes the path parameter "x" from another part of the path, and/,
      ),
    ],
  ],
  [
    taking("x: ID!", "/{x}"),
    taking("y: ID!", "/{y}"),
    [expect.stringMatching(/^breaking Query\.a\.x: The argument/), expect.stringMatching(/^breaking Query\.a\.y: /)],
  ],
  [
    query(`a(x: ID!): T ${get("/{x}")} b(y: ID!): T`),
    query(`a(x: ID!): T b(y: ID!): T ${get("/{y}")}`),
    ['dangerous Query.b: The route GET /{y} now runs "Query.b", not "Query.a".'],
  ],
  [
    query(`b(x: ID): T ${get("/a")} a(y: ID!): [T]`),
    query(`b(x: ID): T a(y: ID!): [T] ${get("/a")}`),
    [
      ...breaks("no longer sends its result as `T`"),
      ...breaks('no longer takes the query parameter "x", and now requires the query parameter "y"'),
      'dangerous Query.a: The route GET /a now runs "Query.a", not "Query.b".',
    ],
  ],
])("%s → %s", async (before, after, expected) => {
  expect(await changesIn(await edited(before, after))).toEqual(expected);
});

test("a new error format is a breaking change only for a project with routes, and can be allowed", async () => {
  const config = { errorFormat: "flat" };
  expect(await changesIn(await edited(query("a: T"), query("a: T"), config))).toEqual([]);
  const project = await edited(routed(), routed(), config);
  const { status, output } = project.gqlx("check", "--against", "main");
  expect(status).toBe(1);
  expect(output).toContain(`The routes' error format changed from "problem" to "flat".`);
  expect(project.gqlx("diff", "main").stdout).toContain("error format changed");
  expect((await check({ cwd: project.root, against: "main", allow: ["errorFormat"] })).diagnostics).toEqual([]);
});

test("event names, success messages and the status of errors are compared", async () => {
  const stream = (more: string) => `${query("a: T")} type Subscription { s: U! ${get("/s", more)} }`;
  expect(await changesIn(await edited(stream(""), stream('events: { type: "T", name: "t" }')))).toEqual([
    'breaking Subscription.s: The route GET /s renamed the event "T" to "t".',
  ]);
  expect(await changesIn(await edited(stream(""), stream('events: { type: "T", name: "T" }')))).toEqual([]);

  const project = createProject({ "@a": routed() }, { errorFormat: "numeric" });
  const repository = initGit(project);
  await project.schema();
  repository.commit();
  const config = { modules: ["modules/*"], errorFormat: "numeric", errorsAs200: true };
  project.write({ "@a": routed('message: "Found"'), "gqlx.config.json": config });
  expect(await changesIn(project)).toEqual([
    "breaking errorsAs200: The routes now send errors with the status 200.",
    'dangerous Query.a: The route GET /a changed its success message from "OK" to "Found".',
  ]);
});

test("check reports a route's breaking change at its field, whatever the client operations use", async () => {
  const project = await edited(routed(), query("a: T"));
  project.write({ "client.graphql": "query A { a { k } }" });
  const options = { cwd: project.root, against: "main", operations: ["client.graphql"] };
  expect((await check(options)).diagnostics).toMatchObject([
    { severity: "error", message: "The route GET /a was removed.", line: 1, column: 14 },
  ]);
  expect((await check({ ...options, allow: ["Query.a"] })).diagnostics).toEqual([]);
});

test("explain shows a field's route, and finds the field by it", () => {
  const project = createProject({
    "@a": query(`user(id: ID!, v: Int @header(name: "X-V")): T ${get("/users/{id}")} me: T ${get("/users/me")}`),
  });
  const { stdout } = project.gqlx("explain", "Query.user");
  expect(stdout).toContain(`
  route       GET /users/{id} (200)
  parameters  id   path
              X-V  header
  selection   { k l }
`);
  for (const name of ["GET /users/{id}", "get /users/7?x=1", "/users/{other}"])
    expect(project.gqlx("explain", name).stdout).toBe(stdout);
  expect(project.gqlx("explain", "GET /users/me").stdout.match(/^Query\.\w+/gm)).toEqual(["Query.me"]);
  expect(project.gqlx("explain", "PUT /users/{id}")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "GET /users/{id}"'),
  });
});
