import { join } from "node:path";
import { resolvers as libraryScalars } from "graphql-scalars";
import { expect, test } from "vitest";
import { jsonLines, prelude } from "../support/generated-code.js";
import { problemsOf, schemaOf } from "../support/problems.js";
import { checkout, createProject } from "../support/project.js";

test("the config gives models and __resolveType, with the SDL left alone", async () => {
  const project = createProject(
    {
      "@a": "type Book { title: String! } enum Cover { HARD } union Hit = Book union Tagged = Book type Query { hit: Hit, cover: Cover }",
      "db.ts": "export interface BookRow { name: string }\nexport type CoverId = 7;",
    },
    { models: { Book: "./db.ts#BookRow", Cover: "./db.ts#CoverId" }, resolveType: ["Hit"] },
  );
  const output = await project.use(`${prelude("a")}
    import type { Tagged } from "./modules/a/generated/types.js";
    same<Tagged["__typename"], "Book">(true);
    const rest = { Query: { hit: () => ({ name: "Emma" }), cover: () => 7 as const }, Cover: { HARD: 7 as const }, Hit: { __resolveType: () => "Book" as const } };
    // @ts-expect-error the row has no title
    export const lacking: A = rest;
    await show(createSchema({ resolvers: { a: { ...rest, Book: { title: (row) => row.name } } } }), "{ cover hit { ... on Book { title } } }");`);
  expect(JSON.parse(output)).toEqual({ cover: "HARD", hit: { title: "Emma" } });
});

test("a mappers file gives models, however it exports them", async () => {
  const project = createProject(
    {
      "@a": `${["A", "B", "C", "D", "E", "Plain"].map((name) => `type ${name} { id: ID! }`).join(" ")} type FCore @core { id: ID! } type Query { a: A }`,
      "modules/a/schema.mappers.ts": `
        // export type PlainMapper = never;
        export type AMapper = { a: 1 };
        export interface BMapper { b: 1 }
        export class FCoreMapper { f = 1 }
        export type { Row as CMapper } from "../../rows.js";
        export * from "../../more/index.js";
        export const notAMapper = "export type PlainMapper = 1";`,
      "rows.ts": "export type Row = { c: 1 };",
      "more/index.ts": 'export type * from "./deep.js"; type Own = { d: 1 }; export type { Own as DMapper };',
      "more/deep.ts": 'export * from "./index.js"; export type EMapper = { e: 1 };',
      "single/g.graphql": "type G { id: ID! }",
      "single/g.mappers.ts": "export type GMapper = { g: 1 };",
    },
    { modules: ["modules/*", "single/*.graphql"] },
  );
  expect((await project.build()).diagnostics).toEqual([]);
  await project.use(`${prelude()}
    import type * as T from "./modules/a/generated/types.js";
    import type { G } from "./single/generated/g/types.js";
    void createSchema;
    same<keyof (T.A & T.B & T.C & T.D & T.E & T.F & G & T.Plain), "a" | "b" | "c" | "d" | "e" | "f" | "g" | "id">(true);`);
});

test("a model that cannot apply is reported", async () => {
  expect(
    await problemsOf(
      {
        "@a": 'type User @model(type: "./a.mappers.ts#Row") { id: ID } type Query { me: User }',
        "modules/a/a.mappers.ts":
          'export type UserMapper = {};\nexport type UsrMapper = {};\nexport * from "@acme/rows";',
      },
      { models: { Query: "./modules/a/a.mappers.ts#Row" }, resolveType: ["User"] },
    ),
  ).toMatchInlineSnapshot(`
    "modules/a/a.mappers.ts:1:13 error [duplicate-model] "User" has two models.
      @a:1:24 The other is given here.
      hint: Keep one: @model, an entry of "models" in the config, or an export of a mappers file.
    gqlx.config.json:6:5 warning [unused-config] The schema has no object type, interface or enum "Query" that is not a root, so this has no effect.
      hint: Remove it.
    gqlx.config.json:9:5 warning [unused-config] The schema has no interface or union "User", so this has no effect.
      hint: Remove it.
    modules/a/a.mappers.ts:2:13 warning [unused-config] The schema has no object type, interface or enum "Usr", so this has no effect.
      hint: Did you mean "UserMapper"?
    modules/a/a.mappers.ts:3:15 warning [type-reference] gqlx cannot see which mappers "@acme/rows" exports.
      hint: gqlx follows \`export *\` only if it is a relative path to a file. Export the types by name: \`export type { UserMapper } from …\`."
  `);
});

test("SDL is read out of templates without running the file", async () => {
  const script = [
    'throw new Error("never run");',
    "const text = `type NotSdl { a: Int }`; // gql`type Commented { a: Int }`",
    'export const a = gql`"Uses \\`code\\` and \\u00e9" type Query { a: Int }`;',
    "export const b = { typeDefs: /* GraphQL */ `extend type Query { b: Int }` as string };",
    "export const c = <string>tools.gql(`extend type Query { c: Int }`);",
    "export const d = `#graphql\n extend type Query { d: Int }`, operation = gql`{ a }`;",
  ].join("\r\n");
  const files = {
    "modules/a/schema.graphql.ts": script,
    "modules/b/view.tsx": "export const view = <p>it's</p>, e = gql`extend type Query { e: Int }`;",
    "modules/b/unlisted.ts": "export const f = gql`extend type Query { f: Int }`;",
  };
  expect(await schemaOf(files, { embedded: ["**/*.tsx"] })).toBe(
    '""" Uses `code` and é """ type Query { a: Int b: Int c: Int d: Int e: Int }',
  );
});

test("positions point into the TypeScript file", async () => {
  const at = (script: string) => problemsOf({ "modules/a/a.graphql.ts": script });
  expect(await at('\nconst a = gql`"\\`x\\`" type Query { a: Nope }`;')).toMatch(
    /^modules\/a\/a\.graphql\.ts:2:39 error \[unknown-type\]/,
  );
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is the script's text
  expect(await at("const a = gql`type Query {\n  ${base} a: Int }`;")).toMatch(
    /^modules\/a\/a\.graphql\.ts:2:5 error \[interpolation\]/,
  );
  expect(await at("const a = gql`type Query { a: Int }`;\nconst = 1;")).toMatch(
    /^modules\/a\/a\.graphql\.ts:2:7 error \[syntax\] This file cannot be parsed/,
  );
});

test("the TypeScript parser is loaded only if there is a TypeScript file to read", () => {
  const project = createProject({ "@a": "type Query { a: Int }", "modules/a/resolvers.ts": "export {};" });
  const loadsParser = () =>
    /@babel\/parser|ts-morph/.test(project.run("gqlx", ["build"], { env: { NODE_DEBUG: "module" } }).stderr);
  expect(loadsParser()).toBe(false);
  project.write({ "modules/a/a.mappers.ts": "export {};" });
  expect(loadsParser()).toBe(true);
});

function withLibrary(sdl: string, config = {}) {
  const project = createProject(
    { "@a": sdl, "package.json": { type: "module", dependencies: { "graphql-scalars": "*" } } },
    config,
  );
  project.link("node_modules/graphql-scalars", join(checkout, "node_modules/graphql-scalars"));
  return project;
}

test("every scalar of graphql-scalars gets its implementation", async () => {
  const names = Object.keys(libraryScalars);
  const project = withLibrary(`${names.map((name) => `scalar ${name}`).join("\n")} type Query { a: Int }`);
  const output = await project.use(`${prelude()}
    import { resolvers } from "graphql-scalars";
    const schema = createSchema({ resolvers: { a: { Query: { a: () => 1 } } } });
    console.log(Object.entries(resolvers).filter(([name, { serialize }]) => (schema.getType(name) as any).serialize === serialize).length);`);
  expect(Number(output)).toBe(names.length);
});

test("the config's type and a module's implementation come before the library's", async () => {
  const project = withLibrary(
    "scalar DateTime scalar Date scalar UUID type Query { year(at: DateTime!): Int, day(on: Date!): Date, id: UUID }",
    { scalars: { Date: "string" } },
  );
  const output = await project.use(`${prelude("a")}
    import { GraphQLScalarType } from "graphql";
    const a: A = {
      UUID: new GraphQLScalarType({ name: "UUID", serialize: () => "own" }),
      Query: { year: (_, { at }) => at.getUTCFullYear(), day: (_, { on }) => on.toUpperCase(), id: () => "x" },
    };
    const schema = createSchema({ resolvers: { a } });
    await show(schema, '{ year(at: "2020-01-02T03:04:05Z") day(on: "monday") id }');
    await show(schema, '{ year(at: "soon") }');`);
  expect(jsonLines(output)).toEqual([
    { year: 2020, day: "MONDAY", id: "own" },
    [expect.stringContaining("DateTime cannot represent")],
  ]);
});
