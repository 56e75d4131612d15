import { check, diff } from "gqlx";
import { expect, test } from "vitest";
import { initGit } from "../../support/git.js";
import { createProject } from "../../support/project.js";

const audiences = ["public", "partner", "staff"];
const STAFF = '@audience(only: ["staff"])';
const OTHERS = 'the audiences "public" and "partner"';

async function edited(before: string, after: string, [old, now] = [audiences, audiences]) {
  const project = createProject({ "@a": before }, { audiences: old });
  const repository = initGit(project);
  await project.schema();
  repository.commit();
  project.write({ "@a": after, "gqlx.config.json": { modules: ["modules/*"], audiences: now } });
  await project.schema();
  const options = { cwd: project.root, against: "main" };
  const { changes } = await diff(options);
  return { options, changes: changes.map(({ level, message }) => `${level}: ${message}`) };
}

test.each([
  ["type Query { a: Int b: B % } type B { c: Int }", STAFF, `breaking: The field "Query.b" was taken from ${OTHERS}.`],
  [
    "type Query { a: Int } type Mutation % { b(c: Int): Int }",
    STAFF,
    `breaking: The field "Mutation.b" was taken from ${OTHERS}.`,
  ],
  ["type Query { a(b: Int %): Int }", STAFF, `breaking: The argument "Query.a.b" was taken from ${OTHERS}.`],
  [
    "type Query { u: U } union U = Query | B type B % { c: Int % }",
    STAFF,
    `breaking: The type "B" was taken from ${OTHERS}.`,
  ],
  [
    "type Query { u: U } union U = Query extend union U % = B type B { c: Int }",
    STAFF,
    `breaking: The member "U.B" was taken from ${OTHERS}.`,
  ],
  [
    "type Query { a: Int } enum E @errors @hidden { A B % }",
    STAFF,
    `breaking: The member "E.B" was taken from ${OTHERS}.`,
  ],
  [`type Query { a: Int b: B ${STAFF} } type B { c: Int % }`, STAFF, undefined],
  ["type Query { a: Int % b: Int }", "@auth", 'dangerous: The field "Query.a" now needs a signed-in caller.'],
  [
    'type Query @auth(scopes: ["x"]) % { a: Int b: Int }',
    '@auth(scopes: ["y"])',
    'dangerous: Each field of "Query" now needs the scope "y".',
  ],
  ['type Query @auth(scopes: ["x"]) { a: Int % }', '@auth(scopes: ["x"])', undefined],
])("diff: %s, with %s", async (sdl, marker, expected) => {
  const { changes } = await edited(sdl.replaceAll("%", ""), sdl.replaceAll("%", marker));
  expect(changes).toEqual(expected ? [expected] : []);
});

test("diff: a removal is reported once, and removed restrictions and guards are listed", async () => {
  const { changes } = await edited(
    `type Query { a: E @auth b: Int c: Int ${STAFF} } enum E { A B ${STAFF} }`,
    "type Query { a: E c: Int } enum E { A B }",
  );
  expect(changes).toEqual([
    'breaking: The field "Query.b" was removed.',
    `dangerous: The enum value "E.B" was given to ${OTHERS}.`,
    'safe: The field "Query.a" no longer needs a signed-in caller.',
    `safe: The field "Query.c" was given to ${OTHERS}.`,
  ]);
});

test("diff: the first audiences are compared with the whole schema, and one added later is only reported as new", async () => {
  const [before, after] = ["type Query { a: Int b: Int }", `type Query { a: Int b: Int ${STAFF} }`];
  expect((await edited(before, after, [[], audiences])).changes[0]).toBe(
    `breaking: The field "Query.b" was taken from ${OTHERS}.`,
  );
  expect((await edited(before, after, [["staff"], ["staff", "public"]])).changes).toEqual([
    'safe: The audience "public" was added.',
  ]);
});

test("check fails on a removed audience until that is allowed", async () => {
  const { options } = await edited("type Query { a: Int }", "type Query { a: Int }", [audiences, ["public", "staff"]]);
  expect((await check(options)).diagnostics).toMatchObject([
    { rule: "breaking-change", message: 'The audience "partner" was removed.' },
  ]);
  expect((await check({ ...options, allow: ["audience:partner"] })).diagnostics).toEqual([]);
});

const sdl = `type Query { a(b: Int ${STAFF}): Int @auth c: C ${STAFF} @auth(scopes: ["y", "x"]) } type C { d: Int } enum E @errors { A B ${STAFF} }`;

test("print takes an audience", () => {
  const project = createProject({ "@a": sdl }, { audiences });
  expect(project.gqlx("print", "--audience", "public").stdout).toBe("enum E {\n  A\n}\n\ntype Query {\n  a: Int\n}\n");
  const { status, stdout, stderr } = project.gqlx("print", "--audience", "publik");
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/Unknown audience "publik"\.[\s\S]*Did you mean "public"\?/);
});

test("explain shows audiences and scopes", () => {
  const project = createProject({ "@a": sdl }, { audiences });
  const explained = (name) =>
    project
      .gqlx("explain", name)
      .stdout.match(/(audiences|scopes) .*/g)
      .join("; ")
      .replace(/ +/g, " ");
  expect(["Query.a", "Query.c", "Query.a.b", "C", "E.B"].map(explained)).toEqual([
    "audiences public, partner, staff; scopes none, but the caller must be signed in",
    "audiences staff; scopes x, y",
    ...Array(3).fill("audiences staff"),
  ]);
});

test("docs takes an audience, and omits the modules that the audience cannot see", () => {
  const project = createProject(
    {
      "@a": "type Query { item: Item } type Item { at: Date } scalar Date",
      "@fraud": `scalar Date extend type Item ${STAFF} { risk: Date }`,
    },
    { audiences },
  );
  for (const audience of ["public", "staff"]) expect(project.gqlx("docs", "--audience", audience).status).toBe(0);
  expect(project.read("reference.staff.html")).toContain("fraud");
  expect(project.read("reference.public.html")).not.toContain("fraud");
  expect(project.gqlx("docs", "--audience", "nobody").status).toBe(2);
});
