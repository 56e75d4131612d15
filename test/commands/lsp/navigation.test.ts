import { expect, test } from "vitest";
import { MODERN_EDITOR, startEditor } from "../../support/editor.js";
import { BILLING, createEditorProject, USERS } from "../../support/editor-project.js";
import { createProject } from "../../support/project.js";

const RESOLVERS = "modules/billing/resolvers.ts";

test("definition leads from each kind of name to its SDL, and never to a generated file", async () => {
  const project = createEditorProject();
  await project.schema();
  const editor = await startEditor(project);
  for (const [file, cursor, expected] of [
    ["@billing", "extend type Us¦er", "@users:2 UserCore"],
    ["@users", "me: UserCore¦", "@users:2 UserCore"],
    ["@users", "= MEM¦BER", "@users:10 MEMBER"],
    ["@users", '"¦id") {', "@users:3 id"],
    ["@users", '"id na¦me"', "@users:4 name"],
    ["@users", "/{i¦d}", "@users:15 id"],
    ["@users", '"sta¦ff"', 'gqlx.config.json:8 "staff"'],
    ["@billing", "BillingError.FRO¦ZEN", "@billing:13 FROZEN"],
    ["@billing", '"Billing¦Error.', "@billing:11 BillingError"],
    ["@billing", '"Card¦Error"', "@billing:15 CardError"],
    ["@billing", '"De¦bt"', "@billing:10 Debt"],
    ["web/page.ts", "owed: bal¦ance", "@billing:3 balance"],
    ["web/page.ts", "(wh¦ere:", "@users:16 where"],
    ["web/page.ts", "{ ro¦le:", "@users:11 role"],
    ["web/page.ts", "role: $ro¦le", "web/page.ts:4 role"],
    ["web/page.ts", "...R¦ow", "web/row.graphql:1 Row"],
    ["web/page.ts", "total¦Count", "@billing:6 @"],
    ["web/page.ts", '"FRO¦ZEN"', "@billing:13 FROZEN"],
    ["web/row.graphql", "{ i¦d }", "@users:9 id"],
    [RESOLVERS, "bal¦ance:", "@billing:3 balance"],
    [RESOLVERS, "Us¦er:", "@users:2 UserCore"],
    [RESOLVERS, ".FRO¦ZEN", "@billing:13 FROZEN"],
    ["modules/users/query.ts", '"us¦er"', "@users:15 user"],
    ["schema.graphql", "bal¦ance", "@billing:3 balance"],
  ])
    expect.soft(await editor.places("definition", file, cursor), cursor).toEqual([expected]);
  for (const [file, cursor] of [
    ["@users", "@co¦re"],
    ["@users", "I¦D!"],
    ["@users", "Some¦one"],
    [RESOLVERS, "({ i¦d })"],
  ])
    expect.soft(await editor.places("definition", file, cursor), cursor).toEqual([]);
});

test("a half-typed file hides no answer, whether or not it has ever parsed", async () => {
  const editor = await startEditor(createEditorProject({ "@users": USERS.replace("  role: Role!", "  role Role! @") }));
  expect(await editor.places("definition", "@billing", "extend type Us¦er")).toEqual(["@users:2 UserCore"]);
  editor.edit("@billing", `type New {\n  a(b: Ro\n${BILLING}`);
  expect(await editor.places("definition", "web/page.ts", "bal¦ance")).toEqual(["@billing:5 balance"]);
  expect(await editor.places("definition", "@billing", "implements No¦de")).toEqual(["@users:9 Node"]);
  expect(await editor.places("implementation", "@billing", "bal¦ance")).toEqual([`${RESOLVERS}:10 balance`]);
  editor.edit("web/page.ts", "const a = graphql(`{ me { balance invoices(");
  expect(await editor.places("definition", "web/page.ts", "bal¦ance")).toEqual(["@billing:5 balance"]);
});

test("implementation leads from a field in SDL or in an operation to its resolver", async () => {
  const editor = await startEditor(createEditorProject());
  for (const [file, cursor, ...expected] of [
    ["@billing", "bal¦ance", `${RESOLVERS}:10 balance`],
    ["@billing", "inv¦oices", `${RESOLVERS}:11 invoices`],
    ["web/page.ts", "us¦ers(", "modules/users/query.ts:6 users"],
    ["@billing", "type Us¦er", `${RESOLVERS}:9 User`, "modules/users/resolvers.ts:4 User"],
    ["@users", "na¦me: String"],
  ])
    expect.soft(await editor.places("implementation", file, cursor), cursor).toEqual(expected);
  editor.edit(RESOLVERS, `// 😀\r\n\r\n${editor.textOf(RESOLVERS).replaceAll("\n", "\r\n")}`);
  expect(await editor.places("implementation", "@billing", "bal¦ance")).toEqual([`${RESOLVERS}:12 balance`]);
});

test("resolvers are found in the layouts that projects have", async () => {
  const project = createProject({
    "@a": "type Query { inFolder: Shape, inClass: Int, inFactory: Int, elsewhere: Int, typed: Int }",
    "@b": "interface Shape { area(unit: String): Int }\ntype Square implements Shape { area(unit: String): Int }",
    "modules/a/resolvers/Query/inFolder.ts": "export const inFolder = () => null;",
    "modules/a/more.ts": `class Queries { inClass() {} }
      export const resolvers = [{ Query: new Queries() }];
      export const createResolvers = () => wrap({ Query: { inFactory() {} } });
      export const queries: QueryResolvers<Context> = { typed: () => 1 };
      const notAResolver = { Square: { area: 4 } };`,
    "server/all-resolvers.js": "module.exports = { Query: { elsewhere: () => 1 } };",
    "modules/b/resolvers/Square.ts": "export const Square = {\n  area: () => 1,\n};",
  });
  const editor = await startEditor(project);
  for (const [file, cursor, expected] of [
    ["@a", "in¦Folder", "modules/a/resolvers/Query/inFolder.ts:1 inFolder"],
    ["@a", "in¦Class", "modules/a/more.ts:1 inClass"],
    ["@a", "in¦Factory", "modules/a/more.ts:3 inFactory"],
    ["@a", "ty¦ped", "modules/a/more.ts:4 typed"],
    ["@a", "else¦where", "server/all-resolvers.js:1 elsewhere"],
    ["@b", "ar¦ea", "modules/b/resolvers/Square.ts:2 area"],
  ])
    expect.soft(await editor.places("implementation", file, cursor), cursor).toEqual([expected]);
});

test("hover says what gqlx explain says", async () => {
  const editor = await startEditor(createEditorProject(), { capabilities: MODERN_EDITOR });
  const hover = async (file: string, cursor: string) => (await editor.ask("hover", file, cursor))?.contents.value;
  const balance = await hover("@billing", "bal¦ance");
  expect(balance).toMatchInlineSnapshot(`
    "\`User.balance: Int!\` (field)

    What the user owes.

    - **owner:** \`billing\`, modules/billing/schema.graphql:3:3
    - **extends:** User, which users owns
    - **resolver:** required in billing: the field is added by another module
    - **audiences:** public, staff
    - **throws:** \`BillingError.FROZEN\`, 403, The account is frozen"
  `);
  expect(await hover("web/page.ts", "bal¦ance")).toBe(balance);
  expect(await hover(RESOLVERS, "bal¦ance")).toBe(balance);
  expect(await hover("@billing", "type Us¦er")).toMatch(/owner:\*\* `users`.*extended by:\*\* `billing`/s);
  expect(await hover("@billing", ".FRO¦ZEN")).toMatch(/`BillingError.FROZEN` \(error\).*status:\*\* 403/s);
  expect(await hover("@billing", "@thr¦ows")).toContain("Lists the errors that this field's resolver may return.");
  expect(await hover("@billing", "(ba¦se:")).toContain("get the next unused one");
  expect(await hover("web/page.ts", "...R¦ow")).toContain("fragment Row on User");
  expect(await hover("web/page.ts", "role: $r¦ole")).toContain("$role: Role = ADMIN");
  expect(await hover("web/page.ts", "imp¦ort")).toBeUndefined();
});

test("references cover modules, markers, clients and resolvers, under both names of a core", async () => {
  const editor = await startEditor(createEditorProject());
  const references = (file: string, cursor: string, includeDeclaration = true) =>
    editor.places("references", file, cursor, { context: { includeDeclaration } });
  expect(await references("@billing", "type Us¦er", false)).toEqual([
    "@billing:1 User",
    "@users:14 UserCore",
    "@users:15 User",
    "@users:16 User",
    `${RESOLVERS}:9 User`,
    "modules/users/resolvers.ts:4 User",
    "web/row.graphql:1 User",
  ]);
  expect(await references("@users", "  na¦me")).toEqual(["@users:15 name", "@users:4 name", "web/row.graphql:2 name"]);
  expect(await references("@billing", "  i¦d")).toEqual(["@billing:7 id", "web/row.graphql:3 id"]);
  expect(await references("@billing", "  FRO¦ZEN", false)).toEqual([
    "@billing:3 FROZEN",
    `${RESOLVERS}:10 FROZEN`,
    "web/page.ts:12 FROZEN",
  ]);
  expect(await references("web/row.graphql", "R¦ow")).toEqual(["web/page.ts:6 Row", "web/row.graphql:1 Row"]);
});

test("symbols list a file's definitions, and find those of all modules and clients", async () => {
  const editor = await startEditor(createEditorProject(), { capabilities: MODERN_EDITOR });
  editor.edit("@billing", "extend type User {\n  balance: Int!\n  half:\n}\nenum Plan { FREE }");
  const outline = await editor.ask("documentSymbol", "@billing", "¦");
  expect(outline.map(({ detail, name, children }) => [detail, name, ...children.map((it) => it.name)])).toEqual([
    ["extend type", "User", "balance"],
    ["enum", "Plan", "FREE"],
  ]);
  expect(await editor.ask("documentSymbol", "web/page.ts", "¦")).toMatchObject([{ name: "Page", detail: "query" }]);
  const find = async (query: string) =>
    (await editor.connection.sendRequest("workspace/symbol", { query })).map(({ location }) =>
      editor.describe(location),
    );
  expect((await find("ro")).slice(0, 3)).toEqual(["@users:10 Role", "web/row.graphql:1 Row", "@users:5 role"]);
  expect(await find("User.bal")).toEqual(["@billing:2 balance"]);
});

test("a client of another server uses that server's SDL, and its own local schema", async () => {
  const project = createProject({
    "api/gqlx.config.json": { modules: ["sdl/*"] },
    "api/sdl/shop.graphql": "type Query { shop: Shop }\ntype Shop { name: String }",
    "vendor.graphql": 'type Query {\n  "Today only."\n  weather(city: String): Int\n}',
    "local.graphql": "extend type Query {\n  isOnline: Boolean\n}",
    "a/q.graphql": "query A { weather isOnline @client }",
    "b/q.graphql": "query B { shop { name } }",
    "gqlx.config.json": {
      clients: [
        { documents: "a/*.graphql", output: "a/gql", schema: "vendor.graphql", localSchema: "local.graphql" },
        { documents: "b/*.graphql", output: "b/gql", schema: "api/schema.graphql" },
      ],
    },
  });
  expect(project.gqlx("build", "--config", "api").status).toBe(0);
  const editor = await startEditor(project);
  await editor.shows();
  expect(await editor.places("definition", "a/q.graphql", "wea¦ther")).toEqual(["vendor.graphql:3 weather"]);
  expect(await editor.places("definition", "a/q.graphql", "is¦Online")).toEqual(["local.graphql:2 isOnline"]);
  expect(await editor.places("definition", "b/q.graphql", "na¦me")).toEqual(["api/sdl/shop.graphql:2 name"]);
  expect((await editor.ask("hover", "a/q.graphql", "wea¦ther")).contents.value).toContain("Today only.");
  await expect(editor.ask("rename", "a/q.graphql", "wea¦ther", { newName: "x" })).rejects.toThrow("another server's");
  expect(await editor.complete("a/q.graphql", "query A { ¦")).toEqual(["__typename", "isOnline", "weather"]);
});
