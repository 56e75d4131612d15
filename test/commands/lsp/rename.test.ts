import { expect, test } from "vitest";
import { MODERN_EDITOR, startEditor } from "../../support/editor.js";
import { createEditorProject } from "../../support/editor-project.js";
import { createProject } from "../../support/project.js";

async function startRenaming(project: ReturnType<typeof createProject>, capabilities: object = MODERN_EDITOR) {
  const editor = await startEditor(project, { capabilities });
  const ask = (file: string, cursor: string, newName: string) => editor.ask("rename", file, cursor, { newName });
  return {
    editor,
    /** Renames, saves, and expects the project to build without a warning. */
    async rename(file: string, cursor: string, newName: string) {
      editor.apply(await ask(file, cursor, newName));
      expect((await project.build()).diagnostics, `${cursor} to ${newName}`).toEqual([]);
    },
    refusal: (file: string, cursor: string, newName = "Other") =>
      ask(file, cursor, newName).then(
        () => "It was renamed.",
        (error) => `${error.code} ${error.message}`.replace("-32803 ", ""),
      ),
  };
}

test("renames in SDL, markers' strings, operations and resolver maps leave a project that builds and compiles", async () => {
  const project = createEditorProject({
    "store.ts": `import type { User, Role } from "./modules/users/generated/types.js";
      import { type Debt as Owed } from "./modules/billing/generated/types.js";
      export { CardError } from "./modules/billing/generated/errors.js";
      export type Stored = [User, Role, Owed];`,
  });
  await project.schema();
  const { rename } = await startRenaming(project, {});
  await rename("web/row.graphql", "on Us¦er", "Member");
  await rename("@billing", "type Inv¦oice", "Bill");
  await rename("@billing", "due¦At:", "payableOn");
  await rename("web/page.ts", "bal¦ance", "debit");
  await rename("modules/billing/resolvers.ts", "    inv¦oices,", "bills");
  await rename("@users", "us¦er(", "member");
  await rename("@users", "(i¦d: ID!)", "key");
  await rename("@users", "na¦me: String!", "handle");
  await rename("web/page.ts", "= AD¦MIN", "OWNER");
  await rename("@users", "{ ro¦le: Role =", "rank");
  await rename("@billing", '"De¦bt"', "Arrears");
  await rename("@billing", "  FRO¦ZEN", "LOCKED");
  await rename("@billing", "enum Card¦Error", "PaymentError");
  await rename("web/page.ts", "...R¦ow", "Line");

  for (const [file, ...parts] of [
    [
      "@users",
      "type MemberCore implements",
      "me: MemberCore",
      "member(key: ID!): Member",
      '"/users/{key}", select: "id handle"',
    ],
    ["@billing", "extend type Member", '"BillingError.LOCKED"', "[PAYABLE_ON_DESC]", '"PaymentError"', '"Arrears"'],
    [
      "web/page.ts",
      "{ rank: $role }",
      "owed: debit",
      "bills(filter: { payableOn:",
      "[PAYABLE_ON_ASC]",
      "on BillConnection",
    ],
    ["modules/billing/resolvers.ts", "  Member: {", "debit: (", "bills: invoices,", "BillingError.LOCKED("],
    ["store.ts", "{ Member as User, Role }", "{ type Arrears as Owed }", "{ PaymentError as CardError }"],
    ["modules/users/query.ts", '"member": ()'],
  ])
    for (const part of parts) expect(project.read(file)).toContain(part);
  expect(JSON.parse(project.read("gqlx.lock.json"))).toEqual({
    "BillingError.LOCKED": 1000,
    "PaymentError.EXPIRED": 2000,
    version: 1,
  });
  expect(project.tsc("-p", ".", "--noEmit").output).toBe("");
});

test("a field is renamed in its interfaces and in all their implementers, and nowhere else", async () => {
  const project = createEditorProject({
    "@other": "type Unrelated { id: ID }\nextend type Query { other: Unrelated }",
  });
  const { rename, editor } = await startRenaming(project);
  await rename("@billing", "  i¦d: ID!", "uid");
  expect(project.read("@users")).toMatch(
    /@key\(fields: "uid"\) \{\n {2}uid.*Node \{ uid.*user\(id: ID!\).*"uid name"/s,
  );
  expect(project.read("web/row.graphql")).toContain("{ uid }");
  expect(project.read("@other")).toContain("{ id: ID }");
  expect(editor.messages).toEqual([expect.stringMatching(/^Renamed in 3 files\..* tsc/)]);
});

test("a core's two names, the config, mappers and SDL in scripts follow a type's new name", async () => {
  const script = "modules/b/b.graphql.ts";
  const project = createProject(
    {
      "@a": 'type Row @core(of: "Person") { at: Day }\ntype Query { a: Row, b: Person, c: Pet, d: Any }\nscalar Day',
      [script]: '\uFEFFgql`"😀" type Pet { owner: Person }\r\nunion Any = Pet`;\r\n',
      "modules/b/b.mappers.ts": "export type PetMapper = { parent?: PetMapper };",
    },
    { scalars: { Day: "string" }, models: { Person: "{ at: string }" }, resolveType: ["Any"] },
  );
  const { rename, editor } = await startRenaming(project);
  editor.edit(script);
  await rename("@a", "b: Per¦son", "Human");
  await rename("@a", "a: R¦ow", "HumanRow");
  await rename("@a", "scalar D¦ay", "Date");
  await rename("@a", "P¦et", "Animal");
  await rename("@a", "A¦ny", "Thing");
  expect(project.read("@a")).toContain(
    'type HumanRow @core(of: "Human") { at: Date }\ntype Query { a: HumanRow, b: Human,',
  );
  expect(project.read(script)).toBe('\uFEFFgql`"😀" type Animal { owner: Human }\r\nunion Thing = Animal`;\r\n');
  expect(project.read("modules/b/b.mappers.ts")).toBe("export type AnimalMapper = { parent?: AnimalMapper };");
  expect(JSON.parse(project.read("gqlx.config.json"))).toMatchObject({
    scalars: { Date: "string" },
    models: { Human: "{ at: string }" },
    resolveType: ["Thing"],
  });
});

test("a resolver's own file is renamed with its field, if the editor can do that", async () => {
  const file = (name: string) =>
    `import type { Resolvers } from "../../generated/resolvers.js";\nexport const ${name}: Resolvers["Query"]["${name}"] = () => 1;\n`;
  const project = createProject(
    { "@a": "type Query { count: Int! }", "modules/a/resolvers/Query/count.ts": file("count") },
    { resolvers: "generated/resolvers.ts" },
  );
  expect(await (await startRenaming(project, {})).refusal("@a", "cou¦nt")).toContain(
    "this editor cannot rename a file",
  );
  await (await startRenaming(project)).rename("@a", "cou¦nt", "total");
  expect(project.read("modules/a/resolvers/Query/total.ts")).toBe(file("total"));
  expect(project.exists("modules/a/resolvers/Query/count.ts")).toBe(false);
});

test("a rename that is not safe is refused with the reason", async () => {
  const project = createEditorProject({
    "@db": "# Written by gqlx postgres. Do not edit: it is generated.\ntype Table { id: ID }",
    "@shared":
      "type A { same(x: Int): Int }\ntype B { same(x: Int): Int }\nextend type Query { looped: Int!, dynamic: A }",
    "modules/shared/resolvers.ts": `const common = { same: () => 1 };
      export const resolvers = { A: common, B: { ...common }, Query: Object.fromEntries([["looped", () => 1]]) };`,
    "web/clash.graphql": "query Clash { me { name, label: role } }",
    "gqlx.lock.json": { "CardError.OLD": 2000, "CardError.EXPIRED": 2001, version: 1 },
  });
  const { refusal, editor } = await startRenaming(project);
  for (const [file, cursor, newName, reason] of [
    ["@users", "enum Ro¦le", "User", '"User" already exists'],
    ["@users", "enum Ro¦le", "InvoiceEdge", '"InvoiceEdge" already exists'],
    ["@users", "Node { i¦d", "dueAt", '"Invoice.dueAt" already exists'],
    ["@users", "enum Ro¦le", "no good", '"no good" is not a GraphQL name'],
    ["@users", "AD¦MIN", "true", "Nothing was renamed, because it would cause this error"],
    ["@users", "na¦me: String!", "label", "would cause this error. web/clash.graphql:1"],
    ["@users", "I¦D!", "Key", "because it is built in"],
    ["@users", "method: G¦ET", "FETCH", "because it is built in"],
    ["@users", "type Qu¦ery", "Root", "only its name makes it a root type"],
    ["@users", "@co¦re", "kernel", "gqlx renames only types"],
    ["web/page.ts", "total¦Count", "count", "derives it from a paginated type"],
    ["@billing", "EXPI¦RED", "OLD", 'keeps a number for an earlier error named "CardError.OLD"'],
    ["@db", "Ta¦ble", "Other", "is written by `gqlx postgres`"],
    ["@shared", "sa¦me", "other", 'it also resolves "B.same"'],
    ["@shared", "loo¦ped", "other", "cannot tell whether modules/shared/resolvers.ts:2"],
  ])
    expect.soft(await refusal(file, cursor, newName), cursor).toContain(reason);
  await expect(editor.ask("prepareRename", "@users", "I¦D!")).rejects.toThrow("built in");
  expect(await editor.ask("prepareRename", "@users", "User¦Core")).toMatchObject({ placeholder: "UserCore" });

  editor.edit("web/unread.ts", 'gql("{ dynamic " + fields + "}");');
  expect(await refusal("@shared", "dyn¦amic")).toContain(
    "GraphQL that gqlx cannot read may use the name. web/unread.ts:1",
  );
  editor.edit("web/row.graphql", "fragment Row on User { name");
  expect(await refusal("@users", "enum Ro¦le")).toContain("Fix this error first. web/row.graphql:1");
});
