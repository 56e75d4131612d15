// Changes that break a client though a plain comparison of the two schemas calls them safe, and the reverse.
import { check, diff } from "gqlx";
import { buildSchema, introspectionFromSchema } from "graphql";
import { describe, expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { createRepository } from "../../support/repository.js";

async function edited(before: string, after: string, oldConfig = {}, newConfig = oldConfig) {
  const project = await createRepository({ "@a": before }, oldConfig);
  project.commit();
  project.write({ "@a": after, "gqlx.config.json": { modules: ["modules/*"], ...newConfig } });
  await project.schema();
  return project;
}

async function verdictsIn(project, options = {}) {
  const { changes, diagnostics } = await diff({ cwd: project.root, against: "main", ...options });
  expect(diagnostics).toEqual([]);
  return changes
    .filter(({ kind }) => kind !== "description")
    .map(({ level, kind, coordinate, operations }) =>
      [level, kind, coordinate, ...(operations ?? []).map(({ name }) => name)].join(" "),
    )
    .join(", ");
}

const pair = (book: string, film = "name: String") =>
  `type Query { hit: Hit } union Hit = Book | Film type Book { ${book} } type Film { ${film} }`;

test.each([
  [
    pair("title: String"),
    pair("title: String!"),
    "query A { hit { ... on Book { name: title } ...F } } fragment F on Film { name } query B { hit { ... on Book { title } } }",
    "breaking type Book.title A",
  ],
  [
    "type Query { a(x: Int): Int }",
    "type Query { a(x: Int!): Int! }",
    "query A { a }",
    "breaking type Query.a.x A, safe type Query.a",
  ],
  [
    "type Query { a(x: Int! = 1): Int }",
    "type Query { a(x: Int!): Int }",
    "query A($x: Int) { a(x: $x) } query B($x: Int!) { a(x: $x) }",
    "breaking required Query.a.x A",
  ],
  [
    "type Query { a(x: I): Int } input I { k: Int }",
    "type Query { a(x: I): Int } input I @oneOf { k: Int }",
    "query A { a(x: { k: null }) } query B { a(x: { k: 1 }) } query C($k: Int) { a(x: { k: $k }) }",
    "breaking one-of I A C",
  ],
  [
    "type Query { a(x: J): Int } scalar J input I { k: Int l: Int }",
    "type Query { a(x: J): Int } scalar J input I { k: Int }",
    "query A($i: I) { a(x: { i: $i }) }",
    "breaking removed I.l A",
  ],
  [
    "type Query { a: Int } type T { k: Int l: Int }",
    "type Query { a: Int } type T { k: Int }",
    "fragment F on T { l }",
    "breaking removed T.l F",
  ],
  [
    "type Query { a(x: J): Int c(x: Float): Int } scalar J",
    "type Query { a(x: J): Int } scalar J",
    "query A($f: Float) { a(x: { f: $f }) }",
    "breaking removed Float A, breaking removed Query.c",
  ],
  [
    "type Query { u: U } union U = T interface N { k: Int } type T implements N { k: Int }",
    "type Query { u: U } union U = T interface N { k: Int } type T { k: Int }",
    "query A { u { ... on N { k } } }",
    "breaking removed T.N A",
  ],
])("with operations: %s → %s", async (before, after, operations, expected) => {
  const project = createProject({ "@a": after, "old.graphql": before, "web/a.graphql": operations });
  expect(await verdictsIn(project, { against: "old.graphql", operations: ["web"] })).toBe(expected);
});

const details = (fields: string, inner = "x: Int") =>
  `type Query { a: Int } enum E @errors { X @error(details: "D") } type D { k: Int ${fields} } type In { y: Int ${inner} }`;
const route = (more: string, fields = "") =>
  `type Query { a: T @http(method: GET, path: "/a/{id}", ${more}) ${fields} } type T { k: Int l(x: Int, y: Int): Int s: Int @audience(only: ["staff"]) }`.replace(
    "a: T",
    "a(id: ID!): T",
  );
const audiences = { audiences: ["public", "staff"] };
const tagged = (use: string) => `type Query { a: Int ${use} } scalar J directive @d(a: J, b: J) on FIELD_DEFINITION`;

test.each([
  [pair("name: String"), pair("name: String!"), "dangerous type Book.name"],
  [pair("name: String"), pair("name: String!", "name: String!"), "safe type Book.name, safe type Film.name"],
  ["type Query { t: T } type T { k: Int } union U = T", "type Query { t: T } type T { k: Int }", "breaking removed U"],
  [details("l: Int"), details("l: Int @resolver"), "breaking error-details E.X"],
  [details("in: In"), details("in: In", "x: Int @auth"), "breaking error-details E.X, dangerous auth-added In.x"],
  [route('select: "k"'), route('select: "__typename k: s"'), "breaking route-selection Query.a"],
  [route('select: "l(x: 1)"'), route('select: "l(x: 2)"'), "dangerous route-selection Query.a"],
  [route('select: "l(x: 1, y: 2)"'), route('select: "l(y: 2, x: 1)"'), ""],
  [
    route(""),
    route("", 'me: Int @http(method: GET, path: "/a/me")'),
    "dangerous route-added Query.me, safe added Query.me",
  ],
  [
    'type Query { a: Int @http(method: GET, path: "/a") b: Int @audience(only: ["staff"]) }',
    'type Query { a: Int b: Int @audience(only: ["staff"]) @http(method: GET, path: "/a") }',
    "breaking route-removed Query.a, dangerous route-field Query.b",
  ],
  [tagged('@d(a: 1, b: [{ k: 1, l: "x" }])'), tagged('@d(b: [{ l: """x""", k: 1 }], a: 1)'), ""],
  [tagged("@d(b: [1, 2])"), tagged("@d(b: [2, 1])"), "dangerous directives Query.a"],
  ["type Query { a: Int b: Float }", "type Query { a: Int }", "breaking removed Query.b"],
])("%s → %s", async (before, after, expected) => {
  expect(await verdictsIn(await edited(before, after, audiences))).toBe(expected);
});

test("under strict, fields that no longer merge are a breaking change", async () => {
  const project = await edited(pair("name: String"), pair("name: String!"), { strict: true });
  expect(await verdictsIn(project)).toBe("breaking type Book.name");
});

test("@paginate in place of a hand-written connection adds a limit", async () => {
  const paged = "type Query { books: [Book!]! @paginate } type Book { id: ID! }";
  const project = await edited(await createProject({ "@a": paged }).schema(), paged);
  expect(await verdictsIn(project)).toBe("breaking page-limit Query.books");
});

test.each([
  [{ scalars: { S: "string" } }, { scalars: { S: "number" } }, "dangerous type S"],
  [
    { openapi: { scalars: { S: { type: "string" } } } },
    { openapi: { scalars: { S: { type: "number" } } } },
    "dangerous route-format S",
  ],
  [{}, { openapi: { headers: { Tenant: { required: true } } } }, "dangerous route-parameter openapi.headers.Tenant"],
  [
    { openapi: { responseHeaders: { Id: { required: true } } } },
    {},
    "dangerous route-format openapi.responseHeaders.Id",
  ],
  [
    {},
    { openapi: { securitySchemes: { key: { type: "mutualTLS" } }, security: [{ key: [] }] } },
    "dangerous auth-added openapi.security",
  ],
])("the config: %j → %j", async (before, after, expected) => {
  const sdl = 'scalar S type Query { a: S @http(method: GET, path: "/a") }';
  expect(await verdictsIn(await edited(sdl, sdl, before, after))).toBe(expected);
});

test("the directives that a server adds to an introspection result are not removals", async () => {
  const sdl = "type Query { a: Int } directive @r repeatable on FIELD";
  const served = buildSchema(`${sdl} directive @defer(label: String) on FRAGMENT_SPREAD directive @stream on FIELD
    directive @experimental_disableErrorPropagation on QUERY directive @own on FIELD`);
  const project = createProject({
    "@a": sdl,
    "old.json": introspectionFromSchema(served, { directiveIsRepeatable: false }),
  });
  expect(await verdictsIn(project, { against: "old.json" })).toBe("breaking removed @own");
  const removed = await edited(`${sdl} directive @stream on FIELD`, sdl);
  expect(await verdictsIn(removed)).toBe("breaking removed @stream");
});

test("every block of a type in an old SDL file counts", async () => {
  const project = createProject({
    "@a": "type Query { b: Int } type Mutation { m: Int }",
    "old.graphql": "type Query { a: Int } type Query { b: Int } extend type Mutation { m: Int n: Int }",
  });
  expect(await verdictsIn(project, { against: "old.graphql" })).toBe(
    "breaking removed Mutation.n, breaking removed Query.a",
  );
});

describe("--audience", () => {
  const staff = '@audience(only: ["staff"])';
  const before = `type Query { a: Int b: Int c: Int ${staff} d: Int ${staff} }`;
  const after = `type Query { a: Int b: Int ${staff} d: Int ${staff} }`;

  test("compares that audience's schema, with a commit or with its published file", async () => {
    const project = await edited(before, after, audiences);
    project.write({ "old.graphql": project.git("show", "main:schema.public.graphql") });
    expect(await verdictsIn(project, { audience: "staff" })).toBe("breaking removed Query.c");
    for (const against of ["main", "old.graphql"])
      expect(await verdictsIn(project, { audience: "public", against })).toBe("breaking removed Query.b");
    expect(project.gqlx("check", "--against", "old.graphql").status).toBe(0);
    expect(project.gqlx("check", "--against", "old.graphql", "--audience", "public").status).toBe(1);
    expect(project.gqlx("diff", "main", "--audience", "pubic")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Did you mean "public"?'),
    });
  });

  test("validates operations against that audience's schema", async () => {
    const project = await edited(after, after, audiences);
    project.write({ "web/a.graphql": "{ b }" });
    const isValidFor = async (audience) => (await check({ cwd: project.root, operations: ["web"], audience })).ok;
    expect([await isValidFor("staff"), await isValidFor("public")]).toEqual([true, false]);
  });

  test("an audience had the whole schema before there were any, and a later one had nothing", async () => {
    const first = await edited("type Query { a: Int b: Int d: Int }", after, {}, audiences);
    expect(await verdictsIn(first, { audience: "public" })).toBe("breaking removed Query.b, breaking removed Query.d");
    const later = await edited(before, after, { audiences: ["staff"] }, audiences);
    expect(await diff({ cwd: later.root, against: "main", audience: "public" })).toMatchObject({
      changes: [],
      diagnostics: [{ severity: "warning", message: expect.stringContaining('"public" did not exist') }],
    });
  });
});
