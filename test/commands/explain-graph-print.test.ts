import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildClientSchema, buildSchema, introspectionFromSchema } from "graphql";
import { describe, expect, test } from "vitest";
import { checkout, createProject } from "../support/project.js";

const files = {
  "@users": `"A person." type UserCore @core { id: ID! secret: String @hidden role: Role }
enum Role { ADMIN LOCKED @deprecated(reason: "Gone.") }
type Audit @hidden { at: String }
extend type Query { user(id: ID!): User @throws(errors: ["AuthError"]) }`,
  "@auth": `enum AuthError @errors(base: 1000) { "423: Locked out" LOCKED @error(code: "NO_ENTRY") }
extend type User { tries: Int! }`,
};

test("the manual's commands print what it shows", () => {
  const page = readFileSync(join(checkout, "docs/workflow/inspecting.md"), "utf8");
  const project = createProject(
    Object.fromEntries([...page.matchAll(/^```graphql (\S+)\n(.*?)^```/gms)].map(([, path, sdl]) => [path, sdl])),
  );
  const shown = [...page.matchAll(/^```console\n\$ gqlx (.*?)\n(.*?)^```/gms)];
  expect(shown).toHaveLength(2);
  for (const [, command, output] of shown) expect(project.gqlx(...command.split(" ")).output).toBe(output);
});

test("no command writes a file, or prints a result for a broken schema", () => {
  const project = createProject(files);
  const commands = [["explain", "Query"], ["graph"], ["print"], ["print", "--introspection"]];
  const listing = () => ["", "modules/auth", "modules/users"].map((folder) => readdirSync(project.path(folder)));
  const before = listing();
  for (const command of commands) expect(project.gqlx(...command).status).toBe(0);
  expect(listing()).toEqual(before);
  project.write({ "@more": "extend type Query { a: Nope }" });
  for (const command of commands)
    expect(project.gqlx(...command)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("[unknown-type]"),
    });
});

describe("explain", () => {
  test("a type, by either name", () => {
    const project = createProject(files);
    for (const name of ["User", "UserCore"]) {
      expect(project.gqlx("explain", name).output).toBe(`User (object type)
  A person.

  owner        users  modules/users/schema.graphql:1:18
  core         UserCore
  extended by  auth  modules/auth/schema.graphql:2:20
  fields       id: ID!         users  resolver optional
               secret: String  users  hidden
               role: Role      users  resolver optional
               tries: Int!     auth   needs a resolver
  used by      Query.user
`);
    }
  });

  test.each([
    ["UserCore.secret", "resolver  none: it is hidden, so no query can ask for it"],
    ["Audit", "Audit (hidden object type)"],
    ["Query.user", "required in users: the field belongs to a root type"],
    ["Query.user.id", "Query.user.id: ID! (required argument)"],
    ["Role.LOCKED", "deprecated  Gone."],
    ["NOT_FOUND", "StandardError.NOT_FOUND (error)"],
    ["auth", "extends    users  User"],
    ["@core", "@core (gqlx directive)"],
    ["1000", "1000 (not in the lock file until you build)"],
  ])("%s", (name, line) => {
    expect(createProject(files).gqlx("explain", name).stdout).toContain(line);
  });

  test("an error by code, id and number, and its number once it is gone", async () => {
    const project = createProject(files);
    await project.schema();
    for (const name of ["NO_ENTRY", "AuthError.LOCKED", "1000"]) {
      expect(project.gqlx("explain", name).output).toBe(`AuthError.LOCKED (error)

  owner      auth  modules/auth/schema.graphql:1:56
  code       NO_ENTRY
  number     1000
  status     423
  message    Locked out
  recovery   NEVER: do not try again
  thrown by  Query.user
`);
    }
    project.write({ "@auth": "enum AuthError @errors(base: 1000) { OTHER }" });
    expect(project.gqlx("explain", "1000").stdout).toContain("belonged to  AuthError.LOCKED");
  });

  test("everything that has the name", () => {
    const titles = createProject(files).gqlx("explain", "LOCKED").stdout.match(/^\S.*/gm);
    expect(titles).toEqual(["Role.LOCKED (enum value)", "AuthError.LOCKED (error)"]);
  });

  test.each([
    ["User.trys", 'Did you mean "User.tries"?'],
    ["Audti", 'Did you mean "Audit"'],
    ["constructor", "Name a type"],
    ["1001", "Name a type"],
  ])("the unknown name %s", (name, hint) => {
    const { status, stderr } = createProject(files).gqlx("explain", name);
    expect(stderr).toContain(`error Nothing is named "${name}". [usage]\n  hint: ${hint}`);
    expect(status).toBe(2);
  });

  test("a rule, without a project", () => {
    const project = createProject();
    project.remove("gqlx.config.json");
    expect(project.gqlx("explain", "encoding")).toMatchObject({
      status: 0,
      output: "encoding (rule)\n\n  meaning  A file is neither UTF-8 nor UTF-16.\n  remedy   Save the file as UTF-8.\n",
    });
    expect(project.gqlx("explain", "hiden-leak").stderr).toContain('Did you mean "hidden-leak"?');
  });
});

describe("graph", () => {
  test("distinguishes uses from extends, and marks every edge of a cycle and no other", () => {
    const project = createProject({
      "@a": "type A { b: B c: C } extend type Query { a: A }",
      "@b": "type B { c: C }",
      "@c": "type C { d: D } extend type A { n: Int }",
      "@d": "type D { n: Int } extend type Query { d: D }",
    });
    const edge = (from, to, inCycle) => ({ from, to, kind: "uses", extends: [], uses: [to.toUpperCase()], inCycle });
    expect(JSON.parse(project.gqlx("graph", "--format", "json").stdout)).toEqual({
      modules: ["a", "b", "c", "d"],
      edges: [
        edge("a", "b", true),
        edge("a", "c", true),
        edge("b", "c", true),
        { from: "c", to: "a", kind: "extends", extends: ["A"], uses: [], inCycle: true },
        edge("c", "d", false),
      ],
      cycles: [["a", "b", "c"]],
    });
    expect(project.gqlx("graph").stdout).toContain(
      'm2 ==>|"extends (cycle)"| m0\n  m2 -.->|"uses"| m3\n  linkStyle 0,1,2,3 ',
    );
    expect(project.gqlx("graph", "--format", "dot").stdout).toContain(
      '"c" -> "a" [label="extends (cycle)", style=bold, color="#d1242f"];',
    );
  });

  test("keeps an odd name as text", () => {
    const project = createProject(
      { "@a": "type Query { a: Int }" },
      { modules: [{ name: 'a"]<b>&\\', path: "modules/a" }] },
    );
    expect(project.gqlx("graph").output).toBe('flowchart LR\n  m0["a#34;#93;#60;b#62;#38;#92;"]\n');
    expect(project.gqlx("graph", "--format", "dot").output).toContain('  "a\\"]<b>&#38;\\\\";\n');
  });
});

describe("print", () => {
  test("prints what a build writes", async () => {
    const project = createProject(files);
    expect(project.gqlx("print").output).toBe(await project.schema());
  });

  test("introspection is graphql's own, with deprecated inputs, specifiedBy and oneOf", async () => {
    const project = createProject({
      "@a": `scalar Url @specifiedBy(url: "https://example.com/url")
      input By @oneOf { id: ID old: Url @deprecated }
      input Page { size: Int = 10 }
      directive @cost(weight: Int = 1) repeatable on FIELD_DEFINITION
      type Query { find(by: By, limit: Int! = 3 @deprecated(reason: "No."), page: Page): Int }`,
    });
    const printed = JSON.parse(project.gqlx("print", "--introspection").stdout);
    expect(printed).toEqual(introspectionFromSchema(buildSchema(await project.schema())));
    expect(buildClientSchema(printed).getType("By")).toMatchObject({ isOneOf: true });
  });

  test("introspection has an object default on a custom scalar", () => {
    const project = createProject({ "@a": 'scalar Json type Query { a(b: Json = { c: [1, "d"] }): Int }' });
    const schema = buildClientSchema(JSON.parse(project.gqlx("print", "--introspection").stdout));
    expect(schema.getQueryType().getFields().a.args[0].defaultValue).toEqual({ c: [1, "d"] });
  });

  test("a closed pipe prints no error", () => {
    const project = createProject({ "@a": `"${"long ".repeat(100_000)}" type Query { a: Int }` });
    expect(project.run("bash", ["-o", "pipefail", "-c", "gqlx print | head -c 3"])).toMatchObject({
      status: 0,
      output: '"""',
    });
  });
});
