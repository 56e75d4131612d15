import { readdirSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { MODERN_EDITOR, startEditor } from "../../support/editor.js";
import { createProject } from "../../support/project.js";

const USERS = "type UserCore @core { id: ID! }\ntype Team { name: String! }\ntype Query { me: UserCore }\n";
const BILLING = "extend type User {\n  payer: Team\n}\n";
const files = { "@users": USERS, "@billing": BILLING };

test("an unsaved edit shows up in a closed file, goes away when it is undone or discarded, and writes nothing", async () => {
  const project = createProject(files);
  const before = readdirSync(project.path("modules"), { recursive: true });
  const editor = await startEditor(project);
  editor.edit("@users", USERS.replace("Team", "Teams"));
  await editor.shows("unknown-type @billing:2 Team");
  expect(editor.diagnostics()).toMatchObject([
    { severity: 1, source: "gqlx", message: 'Unknown type "Team".\nDid you mean "Teams"?' },
  ]);
  editor.edit("@users", USERS);
  await editor.shows();
  editor.edit("@users", "type Query { a: Nothing }");
  await editor.shows("unknown-type @users:1 Nothing", "unknown-type @billing:1 User", "unknown-type @billing:2 Team");
  editor.close("@users");
  await editor.shows();
  expect(project.exists("schema.graphql")).toBe(false);
  expect(readdirSync(project.path("modules"), { recursive: true })).toEqual(before);
});

test("the other place of a conflict is related information", async () => {
  const editor = await startEditor(createProject({ ...files, "@other": "\nextend type User { payer: Int }" }));
  await editor.shows("duplicate-field @other:2 payer");
  const [{ relatedInformation }] = editor.diagnostics();
  expect(relatedInformation.map(({ location }) => editor.describe(location))).toEqual(["@billing:2 payer"]);
});

test("a half-typed file has its syntax error, and its last good parse keeps the other diagnostics in place", async () => {
  const editor = await startEditor(createProject({ ...files, "@other": "extend type Team { size: Sise }" }));
  const good = `${USERS}type Sise { a: Wrong }\nextend type Team { x: Missing }\n`;
  editor.edit("@users", good);
  editor.edit("@users", `type Half {\n  a:\n}\n${good}`);
  await editor.shows("syntax @users:3 }", "unknown-type @users:7 Wrong", "unknown-type @users:8 Missing");
  editor.edit("@billing", BILLING.replace("Team", "Tea"));
  await editor.shows(
    "syntax @users:3 }",
    "unknown-type @users:7 Wrong",
    "unknown-type @users:8 Missing",
    "unknown-type @billing:2 Tea",
  );
});

test("a half-typed script keeps its SDL and its fragments", async () => {
  const sdl = "export const typeDefs = gql`\n  type Query { me: User }\n  type User { id: ID! }\n`;\n";
  const fragment = "export const row = graphql(`fragment Row on User { id }`);\n";
  const project = createProject(
    { "modules/a/schema.graphql.ts": sdl, "web/row.ts": fragment, "web/me.graphql": "query Me { me { ...Row nme } }" },
    { clients: [{ documents: "web/*", output: "gql" }] },
  );
  const editor = await startEditor(project);
  await editor.shows("invalid-operation web/me.graphql:1 nme");
  editor.edit("modules/a/schema.graphql.ts", `${sdl}const = ;`);
  editor.edit("web/row.ts", fragment.replace("id }", "id"));
  await editor.shows(
    "invalid-operation web/me.graphql:1 nme",
    "syntax modules/a/schema.graphql.ts:5 =",
    "syntax web/row.ts:1 `",
  );
});

test("a template whose interpolation cannot be read counts as half typed", async () => {
  const path = "modules/a/schema.graphql.ts";
  const editor = await startEditor(createProject({ [path]: "gql`type Query { a: Wrong, b: ID }`" }));
  await editor.shows(`unknown-type ${path}:1 Wrong`);
  editor.edit(path, ["gql`type Query { a: Wrong, b: $", "{id} }`"].join(""));
  await editor.shows(`interpolation ${path}:1 id`, `unknown-type ${path}:1 Wrong`);
});

test("positions are right after emoji, with CRLF and after a byte-order mark, in SDL and in scripts", async () => {
  const script = '\uFEFFconst a = "😀"; gql`"😀\\u00e9" type A { a: InScript }\r\n type B { b: Later }`;';
  const sdl = '\uFEFF"😀" type Query { a: First }\r\n"""\r\n😀\r\n""" type C { "😀" c: Second }';
  const editor = await startEditor(createProject({ "@a": sdl, "modules/b/b.graphql.ts": script }));
  const expected = ["@a:1 First", "@a:4 Second", "modules/b/b.graphql.ts:1 InScript", "modules/b/b.graphql.ts:2 Later"];
  await editor.shows(...expected.map((place) => `unknown-type ${place}`));
  editor.edit("@a", sdl.replace("First", "A"));
  editor.edit("modules/b/b.graphql.ts");
  await editor.shows(...expected.slice(1).map((place) => `unknown-type ${place}`));
  expect(await editor.places("definition", "@a", "a: ¦A")).toEqual(["modules/b/b.graphql.ts:1 A"]);
});

test("changes on the disk need no restart: a new module, a broken config, another config, a deleted file", async () => {
  const project = createProject({ "@users": "type Query { team: Team }" });
  const editor = await startEditor(project);
  await editor.shows("unknown-type @users:1 Team");
  project.write({ "@teams": "type Team { id: ID }" });
  await editor.shows();
  project.write({ "gqlx.config.json": '{ "modules": ["modules/*"], "strct": true }' });
  await editor.shows('invalid-config gqlx.config.json:1 "strct"');
  project.write({ "gqlx.config.json": { modules: ["modules/users"] } });
  await editor.shows("unknown-type @users:1 Team");
  project.write({ "gqlx.config.json": { modules: ["modules/*"] } });
  await editor.shows();
  project.remove("modules/teams");
  await editor.shows("unknown-type @users:1 Team");
  editor.edit("modules/unsaved/new.graphql", "type Team { id: ID }");
  await editor.shows();
  editor.close("modules/unsaved/new.graphql");
  await editor.shows("unknown-type @users:1 Team");
  project.remove("gqlx.config.json");
  await editor.shows();
  project.write({ "gqlx.config.json": { modules: ["modules/*"] } });
  await editor.shows("unknown-type @users:1 Team");
});

test("one editor holds several projects, and folders come and go", async () => {
  const project = createProject({
    "one/a/gqlx.config.json": { modules: ["../sdl/*"] },
    "one/sdl/x.graphql": "type Query { a: OnlyInB, own: Own }\ntype Own { id: ID }",
    "one/b/gqlx.config.json": { modules: ["*.gql"] },
    "one/b/y.gql": "type Query { b: OnlyInB }\ntype OnlyInB { id: Own }",
    "two/gqlx.config.json": { modules: ["*.gql"] },
    "two/z.gql": "type Query { c: Third }",
  });
  project.remove("gqlx.config.json");
  const editor = await startEditor(project, { folder: "one", capabilities: MODERN_EDITOR });
  const inOne = ["unknown-type one/sdl/x.graphql:1 OnlyInB", "unknown-type one/b/y.gql:2 Own"];
  await editor.shows(...inOne);
  const change = (added, removed) =>
    editor.connection.sendNotification("workspace/didChangeWorkspaceFolders", { event: { added, removed } });
  await change([{ uri: editor.uriOf("two") }], []);
  await editor.shows(...inOne, "unknown-type two/z.gql:1 Third");
  expect(await editor.places("definition", "one/sdl/x.graphql", "own: O¦wn")).toEqual(["one/sdl/x.graphql:2 Own"]);
  await change([], [{ uri: editor.uriOf("one") }]);
  await editor.shows("unknown-type two/z.gql:1 Third");
});

test("a project that is opened through a symbolic link is answered in the editor's own paths", async () => {
  const project = createProject({
    "real/gqlx.config.json": { modules: ["sdl/*"] },
    "real/sdl/a.graphql": "type Query { b: B }",
    "real/sdl/b b.graphql": "type B { c: C }",
  });
  project.remove("gqlx.config.json");
  symlinkSync(project.path("real"), project.path("link"));
  const editor = await startEditor(project, { folder: "link" });
  await editor.shows("unknown-type link/sdl/b b.graphql:1 C");
  editor.edit("link/sdl/a.graphql", "type Query { b: B }\nscalar C");
  await editor.shows();
  expect(await editor.places("definition", "link/sdl/a.graphql", "b: ¦B")).toEqual(["link/sdl/b b.graphql:1 B"]);
});

test("a file that is opened through a workspace's link changes how no other file is named", async () => {
  const project = createProject({ "@a": "type Query { b: B }", "modules/a/b.graphql": "type B { c: C }" });
  project.link("node_modules/@shop/a", project.path("modules/a"));
  const editor = await startEditor(project);
  editor.edit("node_modules/@shop/a/schema.graphql", "type Query { b: B, d: D }");
  await editor.shows("unknown-type modules/a/b.graphql:1 C", "unknown-type node_modules/@shop/a/schema.graphql:1 D");
});

test("an edit to a script without GraphQL is checked too", async () => {
  const mappers = "modules/users/users.mappers.ts";
  const editor = await startEditor(createProject({ ...files, [mappers]: "export type TeamMapper = {};" }));
  editor.edit(mappers);
  await editor.shows();
  editor.edit(mappers, "export type TaemMapper = {};");
  await editor.shows(`unused-config ${mappers}:1 TaemMapper`);
});

test("what a build says about the files that it would write is there too", async () => {
  const project = createProject({ ...files, "generated/schema.ts": "export const mine = 1;" });
  const editor = await startEditor(project);
  await editor.shows("foreign-file generated/schema.ts:1");
  project.remove("generated/schema.ts");
  await editor.shows();
});
