import { expect, test } from "vitest";
import { startEditor } from "../../support/editor.js";
import { BILLING, createEditorProject } from "../../support/editor-project.js";
import { createProject } from "../../support/project.js";

type Case = readonly [typed: string, offered: string, notOffered?: string];

/** Without `notOffered`, the labels must be exactly those in `offered`. */
async function expectCompletions(complete: (typed: string) => Promise<string[]>, cases: readonly Case[]) {
  for (const [typed, offered, notOffered] of cases) {
    const labels = await complete(typed);
    const wanted = offered.split(" ").filter(Boolean).sort();
    const relevant = notOffered
      ? labels.filter((label) => `${offered} ${notOffered}`.split(" ").includes(label))
      : labels;
    expect.soft(relevant, typed).toEqual(wanted);
  }
}

const SDL_CASES: readonly Case[] = [
  ["type New { a: Us¦", "User UserCore Role String InvoiceConnection", "UserWhere Secret GqlxOrder"],
  ["type New { a: [¦] @hidden }", "Secret", "UserWhere"],
  ["type New { a(b: Int, c: [¦", "UserWhere Role ID", "User Node"],
  ["input New { a: ¦ }", "UserWhere Role", "User"],
  ["type New {\n  broken\n  other(: Int\n  a: ¦\n}", "User", "UserWhere"],
  ["type Unclosed {\n  a: Int\ntype New { a: ¦", "User Unclosed", "UserWhere"],
  ["type Later { a: Int }\nunion New = Later | ¦", "User Debt", "Later Node Role"],
  ["type New implements ¦", "Node"],
  ["type New implements Node {\n  ¦\n}", "id"],
  ["extend type ¦", "User Query Mutation", "Role Node"],
  ["extend enum ¦", "Role", "User"],
  ["type New @¦", "core key auth model", "throws paginate include"],
  ["type New { a: Int @hidden @¦ }", "throws resolver deprecated", "hidden core"],
  ["type New { a: Int @http(method: GET, ¦", "path select status", "method"],
  ["type New { a: Int @http(method: ¦", "GET POST PUT PATCH DELETE"],
  ["type New { a(role: Role = ¦", "ADMIN MEMBER"],
  ["type New { a(where: UserWhere = { role: ADMIN, ¦", "nameIs"],
  ["type New { a: [Invoice!] @paginate(orderBy: [¦", "DUE_AT_ASC DUE_AT_DESC ID_ASC ID_DESC"],
  ['type New { a: Int @throws(errors: ["¦', "BillingError BillingError.FROZEN StandardError.NOT_FOUND", "Role"],
  ['type New { a: Int @throws(errors: ["BillingError.¦"]) }', "BillingError.FROZEN BillingError.EXPIRED"],
  ['enum Fresh @errors { JUST_TYPED }\ntype New { a: Int @throws(errors: "Fr¦', "Fresh Fresh.JUST_TYPED", "Role"],
  ['enum New @errors(includes: ["¦', "BillingError CardError StandardError"],
  ['enum New @errors { A @error(details: "¦', "Debt", "Role"],
  ['type New @audience(only: ["staff", "¦', "public"],
  ["type New @audience(only: [¦", "public staff"],
  ['type New @key(fields: "¦") { sku: ID!, debt: Debt }', "sku debt"],
  ['type New @key(fields: "sku debt { ¦") { sku: ID!, debt: Debt }', "cents"],
  ['extend type Query { a: Debt @http(method: GET, path: "/a", select: "¦', "cents"],
  ["directive @new on FIELD | ¦", "OBJECT", "FIELD"],
  ["ty¦", "type extend enum", "query"],
  ["extend ¦", "type enum", "extend"],
  ["type New ¦", "implements"],
  ["type Ne¦", ""],
  ["# type New { a: ¦", ""],
  ['"""\ntype New { a: ¦\n"""', ""],
];

test("completion in SDL that does not parse yet", async () => {
  const editor = await startEditor(createEditorProject());
  await expectCompletions((typed) => editor.complete("@billing", BILLING + typed), SDL_CASES);
});

test("the same in SDL inside a script, whether or not the script parses", async () => {
  const [path, start] = ["modules/billing/schema.graphql.ts", `// 😀\nexport default gql\`\${other}\n${BILLING}`];
  const project = createEditorProject({ [path]: `${start}\`;` });
  project.remove("@billing");
  const editor = await startEditor(project);
  await expectCompletions((typed) => editor.complete(path, `${start}${typed}\`;`), SDL_CASES);
  await expectCompletions((typed) => editor.complete(path, start + typed), SDL_CASES.slice(0, 4));
  expect(await editor.complete(path, `${start}\`; const a: ¦`)).toEqual([]);
});

test("completion in operations offers what the client's audience sees", async () => {
  const cases: readonly Case[] = [
    ["{ ¦", "me user users __typename"],
    ["query Q { me { name ¦ } }", "id name role balance invoices __typename"],
    ["query Q { me { other: ba¦", "balance", "token notes"],
    ["query Q { user(id: ) { ¦", "name", "me"],
    ["query Q { me { invoices(first: 1, ¦", "filter orderBy after", "first"],
    ["query Q { me { invoices { nodes { ¦", "id dueAt __typename"],
    ["query Q($mine: Role, $n: Int) { users(where: { role: ¦", "ADMIN MEMBER $mine"],
    ["query Q($mine: Role) { users(where: { role: $¦", "mine"],
    ["query Q($where: ¦", "UserWhere ID", "User"],
    ["query Q { me { ...¦ } }\nfragment Own on Node { id }\nfragment Far on Debt { cents }", "Row Own on"],
    ["query Q { me { ... on ¦", "User Node"],
    ["query Q { me { id @¦", "include skip"],
    ["query Q { me { id @skip(if: ¦", "true false"],
    ["fragment F on ¦", "User Invoice", "UserCore Role Secret"],
    ["fragment F ¦", "on"],
    ["¦", "query mutation subscription fragment"],
  ];
  const editor = await startEditor(createEditorProject());
  await expectCompletions((typed) => editor.complete("web/new.graphql", typed), cases);
  await expectCompletions((typed) => editor.complete("web/new.tsx", `graphql(\`#graphql\n${typed}\`)`), cases);
  await expectCompletions((typed) => editor.complete("web/new.vue", `<script>gql\`${typed}\`</script>`), cases);
});

test("a package is offered only the types and errors of the packages that it depends on", async () => {
  const project = createProject({
    "modules/low/package.json": { name: "low" },
    "modules/mid/package.json": { name: "mid", dependencies: { low: "*" } },
    "modules/top/package.json": { name: "top" },
    "@low": "type Low { a: Int }\nenum LowError @errors { A }",
    "@mid": "type Query { a: Int }",
    "@top": "type Top { a: Int }\nenum TopError @errors { A }",
  });
  const editor = await startEditor(project);
  await expectCompletions(
    (typed) => editor.complete("@mid", typed),
    [
      ["type Query { a: ¦", "Low", "Top"],
      ["extend type ¦", "Low", "Top"],
      ['type Query { a: Int @throws(errors: "¦', "LowError", "TopError"],
    ],
  );
});

test("completion follows unsaved edits in this file and in others, and the config's own directives", async () => {
  const project = createProject(
    { "@a": "type Query { a: Old }\ntype Old { a: Int }", "@b": "directive @auth on OBJECT" },
    { ownDirectives: ["auth"] },
  );
  const editor = await startEditor(project);
  await expectCompletions(
    (typed) => editor.complete("@a", typed),
    [
      ["type Query { a: O¦ld }\ntype Old { a: Int }", "Old", "Renamed"],
      ["type Query { a: O¦ld }\ntype Renamed { a: Int }", "Renamed", "Old"],
      ["type Query @¦", "auth gqlx_auth", "gqlx_core"],
    ],
  );
  editor.edit("@b", "scalar Elsewhere");
  expect(await editor.complete("@a", "type Query { a: ¦")).toContain("Elsewhere");
});

test("an item replaces what has been typed of it, and brings its quotes and its description", async () => {
  const editor = await startEditor(createEditorProject());
  async function accept(typed: string, label: string) {
    await editor.complete("@billing", BILLING + typed);
    const item = (await editor.ask("completion", "@billing", BILLING + typed)).find((other) => other.label === label);
    editor.apply({ changes: { [editor.uriOf("@billing")]: [item.textEdit] } });
    return [editor.textOf("@billing").slice(BILLING.length), item.documentation?.value];
  }
  expect(await accept("type A { a: Us¦ }", "User")).toEqual(["type A { a: User }", "Someone with an account."]);
  expect(await accept('type A { a: ID @throws(errors: "CardError.E¦") }', "CardError.EXPIRED")).toContain(
    'type A { a: ID @throws(errors: "CardError.EXPIRED") }',
  );
  expect(await accept("type A @audience(only: [st¦])", "staff")).toContain('type A @audience(only: ["staff"])');
  expect(await accept("type A implements Node { ¦ }", "id")).toContain("type A implements Node { id: ID! }");
});
