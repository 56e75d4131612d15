import { expect, test } from "vitest";
import { MODERN_EDITOR, startEditor } from "../../support/editor.js";
import { BILLING, createEditorProject, PAGE, USERS } from "../../support/editor-project.js";
import { createProject } from "../../support/project.js";

const titlesOf = (actions) => actions.map(({ title }) => title);

test("taking a suggestion restores what was meant", async () => {
  const project = createEditorProject();
  const config = project.read("gqlx.config.json");
  const editor = await startEditor(project);
  for (const [file, text, right, wrong] of [
    ["@users", USERS, "role: Role!", "role: R¦ol!"],
    ["@users", USERS, "@hidden\n", "@hid¦en\n"],
    ["@users", USERS, "@http(method:", "@htt¦pp(method:"],
    ["@users", USERS, "method: GET", "meth¦d: GET"],
    ["@users", USERS, "= MEMBER", "= MEMB¦R"],
    ["@users", USERS, '"id name"', '"id n¦me"'],
    ["@users", USERS, "/{id}", "/{i¦dd}"],
    ["@users", USERS, '"staff"', '"st¦af"'],
    ["@billing", BILLING, "BillingError.FROZEN", "BillingError.FRO¦ZN"],
    ["@billing", BILLING, "BillingError.FROZEN", "Billing¦Eror.FROZEN"],
    ["@billing", BILLING, "BillingError.FROZEN", "FRO¦ZEN"],
    ["web/page.ts", PAGE, "owed: balance", "owed: bal¦nce"],
    ["web/page.ts", PAGE, "users(where:", "us¦rs(where:"],
    ["web/page.ts", PAGE, "users(where:", "users(wh¦re:"],
    ["web/page.ts", PAGE, "{ role: $role }", "{ ro¦l: $role }"],
    ["gqlx.config.json", config, '"federation"', '"feder¦ashon"'],
  ]) {
    editor.edit(
      file,
      text.replace(right, () => wrong.replace("¦", "")),
    );
    const [action] = await editor.actions(file, wrong);
    if (action) editor.apply(action.edit);
    expect.soft(editor.textOf(file), wrong).toBe(text);
    editor.edit(file, text);
  }
});

test("a suggestion also mends the other uses that its diagnostic lists", async () => {
  const project = createProject({ "@a": "type Query { a: Usr }\ntype User { b: Usr }", "@b": "type B { c: [Usr] }" });
  const editor = await startEditor(project);
  const [action] = await editor.actions("@a", "U¦sr");
  expect(action).toMatchObject({ title: 'Change to "User" in 3 places', diagnostics: [{ code: "unknown-type" }] });
  editor.apply(action.edit);
  await editor.shows();
});

test("a missing dependency is added to package.json, unless that would make a cycle", async () => {
  const project = createProject({
    "modules/a/package.json": '{\r\n  "name": "a"\r\n}\r\n',
    "modules/b/package.json": { name: "b" },
    "@a": "type Query { b: B }\ntype A { id: ID }",
    "@b": "type B { id: ID }",
  });
  const editor = await startEditor(project);
  const actions = await editor.actions("@a", "b: ¦B");
  expect(titlesOf(actions)).toEqual(['Add "b" to "dependencies" in modules/a/package.json']);
  editor.apply(actions[0].edit);
  expect(project.read("modules/a/package.json")).toBe(
    '{\r\n  "name": "a",\r\n  "dependencies": {\r\n    "b": "*"\r\n  }\r\n}\r\n',
  );
  await editor.shows();
  editor.edit("@b", "type B { a: A }");
  await editor.shows("missing-dependency @b:1 A");
  expect(await editor.actions("@b", "a: ¦A")).toEqual([]);
});

test("a missing resolver gets the stub that gqlx scaffold writes, in the unsaved text or in a new file", async () => {
  const project = createEditorProject();
  const editor = await startEditor(project, { capabilities: MODERN_EDITOR });
  async function take(file: string, cursor: string, index: number) {
    const actions = await editor.actions(file, cursor);
    editor.apply((await editor.connection.sendRequest("codeAction/resolve", actions[index])).edit);
    return titlesOf(actions);
  }
  const resolvers = "modules/billing/resolvers.ts";
  expect(await editor.actions("@billing", "bal¦ance")).toEqual([]);
  expect(await editor.actions("@billing", "cen¦ts")).toEqual([]);
  editor.edit(resolvers, `// unsaved\n${project.read(resolvers)}`);
  const sdl = BILLING.replace("  invoices", "  credit: Int!\n  limit: Int!\n  invoices");
  editor.edit("@billing", sdl);
  expect(await take("@billing", "credit: In¦t", 0)).toEqual([
    "Add a resolver for User.credit",
    'Add all missing resolvers of the module "billing"',
  ]);
  expect(project.read(resolvers)).toMatch(/^\/\/ unsaved\n.*invoices,\n {4}credit: \(/s);
  expect(project.read(resolvers)).not.toContain("limit");
  await take("@billing", "li¦mit", 0);

  project.write({ "@billing": sdl, "@fresh": "extend type Query { a: Int!, b: Int! }" });
  await take("@fresh", "¦b: Int", 1);
  await project.schema();
  expect(project.read("modules/fresh/resolvers.ts")).toMatch(/a: \(.*b: \(/s);
  expect(project.tsc("-p", ".", "--noEmit").output).toBe("");

  editor.edit("@fresh", "extend type Query { c: Int!, d: Unknown }");
  await expect(take("@fresh", "¦c: Int", 0)).rejects.toThrow("gqlx adds stubs only to a project that builds");
});

test("an editor that cannot resolve an action gets the stub at once", async () => {
  const project = createProject({ "@a": "type Query { a: Int! }" });
  const editor = await startEditor(project);
  editor.apply((await editor.actions("@a", "¦a: Int"))[0].edit);
  expect(project.read("modules/a/resolvers.ts")).toContain("export const resolvers: Resolvers");
});
