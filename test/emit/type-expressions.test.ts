import { expect, test } from "vitest";
import { jsonLines, prelude } from "../support/generated-code.js";
import { problemsOf } from "../support/problems.js";
import { createProject } from "../support/project.js";

test.each([false, true])("a context, a model or a scalar may be any type (strict: %s)", async (strict) => {
  const project = createProject(
    {
      "@a": `
        scalar Day  scalar Key  scalar Hook
        type Ticket @model(type: "string") { code: String! }
        type Boats { count: Int! }
        type Row @model(type: "../../rows.ts#Row | ../../app/(old) [1]/rows.ts#Row") { id: ID! }
        type Viewer @model(type: "{}") { name: String! }
        type Harbour @model(type: "Harbour.Port") { name: String! }
        type Page @model(type: "readonly [first: ../../rows.ts#Row, ...number[]]") { size: Int! }
        enum Tide @model(type: "'in' | 'out'") { IN OUT }
        type Query { ticket: Ticket, boats: Boats, rows: [Row!]!, viewer: Viewer, harbour: Harbour, page: Page, tide: Tide }`,
      "@b": "type Query { depth: Int }",
      "rows.ts": `
        export interface Row { id: string }
        export interface Page<Item> { items: Item[] }
        export const keys = { a: 1, b: 2 };
        declare global { namespace Harbour { interface Context { user: string } interface Port { name: string } } }`,
      "app/(old) [1]/rows.ts": "export interface Row { id: number }",
    },
    {
      strict,
      modules: ["modules/*", { path: "modules/b", context: "{ depth: 1 } | { depth: 2, row: ./rows.ts#Row }" }],
      context: "Harbour.Context",
      models: { Boats: "./rows.ts#Page<./rows.ts#Row>" },
      // biome-ignore lint/suspicious/noTemplateCurlyInString: a template literal type
      scalars: { Day: "`${number}-#x`", Key: "keyof typeof ./rows.ts#keys", Hook: "(row: ./rows.ts#Row) => void" },
    },
  );
  const output = await project.use(`${prelude("a", "b")}
    import { GraphQLScalarType } from "graphql";
    import type { Context } from "./generated/schema.js";
    import type * as Types from "./modules/a/generated/types.js";
    import type { Row } from "./rows.js";
    same<[Types.Ticket, Types.Key, Types.Tide, Types.Day], [string, "a" | "b", "in" | "out", \`\${number}-#x\`]>(true);
    same<Types.Hook, (row: Row) => void>(true);
    const scalar = new GraphQLScalarType<never>({ name: "Any" }) as GraphQLScalarType<any>;
    const a: A = {
      Day: scalar, Key: scalar, Hook: scalar,
      Query: {
        ticket: (_, __, { user }) => user,
        boats: () => ({ items: [{ id: "1" }] }),
        rows: () => [{ id: "1" }, { id: 2 }],
        viewer: () => ({}),
        harbour: () => ({ name: "Oslo" }),
        page: () => [{ id: "1" }, 2] as const,
        tide: () => "out",
      },
      Ticket: { code: (text) => text.toUpperCase() },
      Boats: { count: (page) => page.items[0]!.id.length },
      Viewer: { name: () => "Reader" },
      Page: { size: (page) => page.length },
      Tide: { IN: "in", OUT: "out" },
    };
    // @ts-expect-error the model is a string
    export const wrong: A["Query"]["ticket"] = () => 1;
    const b: B = { Query: { depth: (_, __, { depth }) => depth } };
    // @ts-expect-error each side of the union needs the other module's context too
    export const partial: Context = { depth: 2, row: { id: "1" } };
    const contextValue: Context = { user: "t1", depth: 1 };
    const source = "{ ticket { code } boats { count } rows { id } viewer { name } harbour { name } page { size } tide depth }";
    await show(createSchema({ resolvers: { a, b } }), source, { contextValue });`);
  expect(jsonLines(output)).toEqual([
    {
      ticket: { code: "T1" },
      boats: { count: 1 },
      rows: [{ id: "1" }, { id: "2" }],
      viewer: { name: "Reader" },
      harbour: { name: "Oslo" },
      page: { size: 2 },
      tide: "OUT",
      depth: 1,
    },
  ]);
});

test.each([
  "#db/rows#Row",
  "@acme/db/rows.js#Db.Row",
  "~/(shop)/[id]/rows#Row",
  "node:http#Server",
  "virtual:rows#Row",
])("%s is one reference", async (reference) => {
  const project = createProject({ "@a": "type T { id: ID } type Query { t: T }" }, { models: { T: reference } });
  await project.schema();
  expect(project.read("modules/a/generated/types.ts")).toContain(`from "${reference.replace(/#[\w.]+$/, "")}";`);
});

test("a text that is not exactly one type is refused, with the reason", async () => {
  const texts = [
    "string; export const a = 1",
    "string // note",
    "string\n| number",
    "Page<./a.ts#Row",
    "./a.ts#A || ./b.ts#B",
    "{ ./a.ts#A: string }",
    'import("./a.js").Row',
    "rows.ts",
    `${"Array<".repeat(101)}1${">".repeat(101)}`,
    `1${" | 1".repeat(25_000)}`,
  ];
  const models = Object.fromEntries(texts.map((text, index) => [`T${index}`, text]));
  const problems = await problemsOf({ "@a": "type Query { a: Int }" }, { models });
  expect(problems.replace(/\n {2}hint: .*/g, "")).toMatchInlineSnapshot(`
    "gqlx.config.json:6:11 error [invalid-config] "string; export const a = 1" is not a type reference: there is more text after the type.
    gqlx.config.json:7:11 error [invalid-config] "string // note" is not a type reference: it has a comment.
    gqlx.config.json:8:11 error [invalid-config] "string\\n| number" is not a type reference: it has a line break or another control character.
    gqlx.config.json:9:11 error [invalid-config] "Page<./a.ts#Row" is not a type reference: it is incomplete.
    gqlx.config.json:10:11 error [invalid-config] "./a.ts#A || ./b.ts#B" is not a type reference: it has a syntax error at character 9.
    gqlx.config.json:11:11 error [invalid-config] "{ ./a.ts#A: string }" is not a type reference: it has a reference where no type can be.
    gqlx.config.json:12:11 error [invalid-config] "import(\\"./a.js\\").Row" is not a type reference: it uses import(). Write "./db.ts#Row" in place of import("./db.js").Row.
    gqlx.config.json:13:11 error [invalid-config] "rows.ts" is not a type reference: it names a file, but none of the file's exports.
    gqlx.config.json:14:11 error [limit] This type has more than 100 levels of nesting, which is the limit.
    gqlx.config.json:15:11 error [limit] This type has more than 100,000 characters, which is the limit."
  `);
});

test("each file in an expression is looked for, and two spellings of a model agree", async () => {
  const files = {
    "@a": 'type T @model(type: "../../a.js#A | ../../b.ts#B") { id: ID } type Query { t: T }',
    "a.ts": "export type A = {};",
  };
  expect(await problemsOf(files, { models: { T: "./a.ts#A | ./b.ts#B" } })).toMatchInlineSnapshot(`
    "@a:1:21 warning [type-reference] There is no file "b.ts", so the generated code will not compile.
      hint: Create it or correct the path, which is relative to the file that contains it."
  `);
});
