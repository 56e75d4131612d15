import { expect, test } from "vitest";
import { checks } from "../support/generated-code.js";
import { problemsIn } from "../support/problems.js";
import { createProject, strictOptions } from "../support/project.js";

interface Package {
  sdl?: string;
  code?: string;
  needs?: string[];
  exports?: unknown;
  layout?: object;
}

/** Packages with project references. `app` depends on all the others and contains the server file. */
function createWorkspace(packages: Record<string, Package>, config = {}) {
  const all = { ...packages, app: { needs: Object.keys(packages).filter((name) => name !== "app"), ...packages.app } };
  const project = createProject({}, { modules: ["packages/*/src"], server: "packages/app/src/schema.ts", ...config });
  for (const [name, { sdl, code, needs = [], exports, layout }] of Object.entries<Package>(all)) {
    const dependencies = Object.fromEntries(needs.map((other) => [`@shop/${other}`, "*"]));
    project.write({
      [`packages/${name}/package.json`]: { name: `@shop/${name}`, type: "module", exports, dependencies },
      [`packages/${name}/tsconfig.json`]: {
        compilerOptions: {
          ...strictOptions,
          types: [],
          composite: true,
          ...(layout ?? { rootDir: "src", outDir: "dist" }),
        },
        include: ["src"],
        references: needs.map((other) => ({ path: `../${other}` })),
      },
      [`packages/${name}/src/index.ts`]: code ?? "export {};",
      ...(sdl && { [`packages/${name}/src/schema.graphql`]: sdl }),
    });
    // As with pnpm, a package finds only what it declares.
    for (const other of needs)
      project.link(`packages/${name}/node_modules/@shop/${other}`, project.path(`packages/${other}`));
  }
  return project;
}

/** A package for each shape, and an `app` that returns a type of each. */
function workspaceOf(shapes: Record<string, Package>) {
  const names = Object.keys(shapes);
  return createWorkspace({
    ...Object.fromEntries(names.map((name) => [name, { sdl: `type T_${name} { id: ID! }`, ...shapes[name] }])),
    app: { sdl: `type Query { ${names.map((name) => `${name}: T_${name}`).join(" ")} }` },
  });
}

test("packages import each other by the names that their exports give", async () => {
  const project = workspaceOf({
    a: {},
    b: { exports: { "./*": "./dist/*.js" } },
    c: { exports: { "./*.js": { types: "./dist/*.d.ts", import: "./dist/*.js" } } },
    d: { exports: { "./*": "./src/*.ts" } },
    e: { exports: { "./types": "./dist/generated/types.js", "./resolvers": ["./dist/generated/resolvers.js"] } },
    f: { exports: { "./gql/*": "./dist/src/generated/*.js" }, layout: { outDir: "dist" } },
    g: { exports: { "./*": "./dist/*", "./generated/*": null, "./open/*": "./dist/generated/*" } },
  });
  await project.schema();
  expect(project.read("packages/app/src/generated/resolvers.ts").match(/@shop[^"]+/g)).toEqual([
    "@shop/a/src/generated/types.js",
    "@shop/b/generated/types",
    "@shop/c/generated/types.js",
    "@shop/d/generated/types",
    "@shop/e/types",
    "@shop/f/gql/types",
    "@shop/g/open/types.js",
  ]);
  expect(project.tsc("-b", "packages/app").output).toBe("");
});

test("if exports hides the generated files, the hint gives an entry that fixes it", async () => {
  const project = workspaceOf({
    a: { exports: "./dist/index.js" },
    b: { exports: { types: "./lib/src/index.d.ts", default: "./lib/src/index.js" }, layout: { outDir: "lib" } },
    c: { exports: { ".": "./src/index.ts" } },
    d: { exports: { ".": "./src/index.js" }, layout: {} },
    e: { exports: { ".": "./dist/index.js" }, layout: { rootDir: "src", outDir: "dist", declarationDir: "types" } },
    f: { exports: { "./gql/*": "./dist/generated/*" }, layout: { rootDir: ".", outDir: "dist" } },
  });
  const { diagnostics } = await project.build();
  expect(diagnostics[0]).toMatchObject({
    rule: "missing-export",
    message: 'The "exports" of "@shop/a" hides its generated files, which other packages import.',
    line: 4,
    column: 3,
  });
  expect(diagnostics.map(({ hint }) => hint)).toEqual([
    'Write "exports": { ".": "./dist/index.js", "./generated/*.js": "./dist/generated/*.js" }.',
    'Write "exports": { ".": {"types":"./lib/src/index.d.ts","default":"./lib/src/index.js"}, "./generated/*.js": "./lib/src/generated/*.js" }.',
    'Add "./generated/*.js": "./src/generated/*.ts" to "exports".',
    'Add "./generated/*.js": "./src/generated/*.js" to "exports".',
    'Add "./generated/*.js": { "types": "./types/generated/*.d.ts", "default": "./dist/generated/*.js" } to "exports".',
    'Add "./generated/*.js": "./dist/src/generated/*.js" to "exports".',
  ]);
  for (const [index, { hint }] of diagnostics.entries()) {
    const path = `packages/${"abcdef"[index]}/package.json`;
    const manifest = JSON.parse(project.read(path));
    const [, whole, entry] = /^Write "exports": (.*)\.$|^Add (.*) to "exports"\.$/.exec(hint);
    const exports = whole ? JSON.parse(whole) : { ...manifest.exports, ...JSON.parse(`{${entry}}`) };
    project.write({ [path]: { ...manifest, exports } });
  }
  await project.schema();
  expect(project.tsc("-b", "packages/app").output).toBe("");
});

test("a package adds to its dependency's interface, union, enum and input", async () => {
  const exports = { ".": "./dist/index.js", "./generated/*.js": "./dist/generated/*.js" };
  const start = `import type { Args, Resolvers } from "./generated/resolvers.js";\n${checks.replace(/export async[\s\S]*/, "").replace(/^import.*/m, "")}`;
  const project = createWorkspace({
    low: {
      exports,
      sdl: `
        interface Item { id: ID!, url: String! @resolver }
        type Book implements Item @inherit { pages: Int! }
        union Hit @resolver = Book
        type Page { hits: [Hit!]!, top: Item, next: Page }
        enum Kind { BOOK }
        input Filter { kind: Kind }
        input Search { filters: [Filter!]! }
        input Key @oneOf { id: ID }
        type Query { echo(search: Search!, key: Key): String! }`,
      code: `${start}
        type Filter = Args["Query"]["echo"]["search"]["filters"][number];
        same<Filter, { kind?: "BOOK" | "FILM" | null; length?: unknown; formats?: ("DVD" | "TAPE")[] | null }>(true);
        export const low: Resolvers = {
          Query: { echo: (_, { search }) => JSON.stringify(search) },
          Item: { url: (item) => "/" + item.id },
          Hit: { __resolveType: (book) => (book.pages ? "Book" : null) },
        };`,
    },
    mid: { exports, needs: ["low"], sdl: "type Shelf { page: Page! }" },
    high: {
      exports,
      needs: ["low", "mid"],
      sdl: `
        type Film implements Item @inherit { minutes: Int! }
        extend union Hit = Film
        extend enum Kind { FILM }
        enum Format { DVD TAPE }
        input Span { maxMinutes: Int! @property(name: "max") }
        extend input Filter { length: Span, formats: [Format!] }
        extend input Key { span: Span }
        type Query { shelf(search: Search!, key: Key!): Shelf! }`,
      code: `${start}
        import type { Span } from "./generated/types.js";
        export function spanOf({ key }: Args["Query"]["shelf"]): Span | string {
          return key.id === undefined ? key.span : key.id;
        }
        export const high: Resolvers = {
          Query: {
            shelf: (_, { search }) => {
              const film = { __typename: "Film", id: "f", minutes: search.filters[0]?.length?.max ?? 0 } as const;
              return { page: { hits: [film, { id: "b", pages: 1 }], top: film } };
            },
          },
        };
        export const invalid: Resolvers["Query"][] = [
          // @ts-expect-error a film needs its minutes
          { shelf: () => ({ page: { hits: [{ __typename: "Film", id: "f" }] } }) },
          // @ts-expect-error at any depth
          { shelf: () => ({ page: { hits: [], next: { hits: [], top: { __typename: "Film", id: "f" } } } }) },
        ];`,
    },
    app: {
      code: `${checks}
        import { high } from "@shop/high";
        import { low } from "@shop/low";
        import { createSchema } from "./schema.js";
        const search = "search: { filters: { kind: FILM, length: { maxMinutes: 90 } } }";
        await show(createSchema({ resolvers: { low, high } }), \`{ echo(\${search}) shelf(\${search}, key: { id: 1 }) { page { top { url } hits { __typename ... on Film { minutes } } } } }\`);`,
    },
  });
  await project.schema();
  expect(project.tsc("-b", "packages/app").output).toBe("");
  expect(JSON.parse(project.run(process.execPath, ["packages/app/dist/index.js"]).output)).toEqual({
    echo: '{"filters":[{"kind":"FILM","length":{"max":90}}]}',
    shelf: { page: { top: { url: "/f" }, hits: [{ __typename: "Film", minutes: 90 }, { __typename: "Book" }] } },
  });
});

test("a context is imported by package name, and one that a package cannot reach is reported", async () => {
  const packages = {
    base: { exports: "./dist/index.js", code: "export interface Context { user: string }" },
    users: {
      needs: ["base"],
      sdl: "type Query { me: String! }",
      code: `import type { Resolvers } from "./generated/resolvers.js";
        export const users: Resolvers = { Query: { me: (_, __, context) => context.user } };`,
    },
  };
  const project = createWorkspace(packages, { context: "@shop/base#Context" });
  expect((await project.build()).diagnostics).toEqual([]);
  expect(project.tsc("-b", "packages/app").output).toBe("");

  const byPath = createWorkspace(packages, { context: "./packages/base/src/index.ts#Context" });
  expect((await byPath.build()).diagnostics).toMatchObject([
    {
      severity: "warning",
      message: 'This path leaves the package "@shop/users", so `tsc -b` cannot build that package alone.',
    },
  ]);
  const fromAbove = createWorkspace(packages, { context: "@shop/app#Context" });
  expect((await fromAbove.build()).diagnostics).toMatchObject([
    {
      severity: "error",
      message: 'The package "@shop/users" needs this type from "@shop/app", which it does not depend on.',
    },
  ]);
});

test("an extension's fields do not change other modules' files", async () => {
  const project = createWorkspace({
    users: {
      sdl: 'type UserCore @core @model(type: "./index.ts#Row") { id: ID! }  union Who = UserCore  type Query { me: Who }',
    },
    groups: { needs: ["users"], sdl: "type Group { users: [UserCore!]! }  extend type User { groups: [Group!]! }" },
    billing: { needs: ["users"], sdl: "type Bill { id: ID! }" },
  });
  const filesOf = (...names: string[]) =>
    names.flatMap((name) =>
      ["types", "resolvers"].map((file) => project.read(`packages/${name}/src/generated/${file}.ts`)),
    );
  await project.schema();
  const others = filesOf("users", "groups");
  for (const sdl of [
    "type Bill { id: ID! }  extend type User { debt: Int }",
    'type Bill { id: ID! }  extend type User { "Unpaid." debt(since: Int): [Bill!]! @deprecated }',
    "type Record { id: ID! }  scalar Partial  extend type User { record: Record, part: Partial }",
    "type Bill { id: ID! }",
  ]) {
    const before = filesOf("billing");
    project.write({ "packages/billing/src/schema.graphql": sdl });
    await project.schema();
    expect(filesOf("billing")).not.toEqual(before);
    expect(filesOf("users", "groups")).toEqual(others);
  }
});

test.each([
  ["main and types", { main: "dist/index.js", types: "dist/index.d.ts" }, "@shop/base", undefined],
  [
    "exports",
    { exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } } },
    "@shop/base",
    undefined,
  ],
  ["a pattern", { exports: { "./*": "./out/js/*.js" } }, "@shop/base/index", { rootDir: "src", outDir: "out/js" }],
  ["a path", {}, "@shop/base/dist/src/index.js", { outDir: "dist" }],
])("a package that names itself through %s imports its source", async (_, fields, from, layout) => {
  const base = {
    sdl: `scalar Id type Query { t: T } type T @model(type: "${from}#Row") { id: Id! }`,
    code: "export type Id = string; export interface Row { id: Id } export interface Context { id: Id }",
    layout,
  };
  const config = { context: `${from}#Context`, scalars: { Id: `${from}#Id` }, server: "packages/base/src/server.ts" };
  const project = createWorkspace({ base }, config);
  project.write({ "packages/base/package.json": { name: "@shop/base", type: "module", ...fields } });
  expect(await problemsIn(project)).toBe("");
  expect(project.tsc("-b", "packages/base").output).toBe("");
  // The compiled files must not become the imported ones.
  expect((await project.build()).written).toEqual([]);
});

test("a package's own name is reported if no source file is behind it", async () => {
  const project = createWorkspace({ base: { sdl: "type Query { a: Int }" } }, { context: "@shop/base/gone#Context" });
  expect(await problemsIn(project)).toMatchInlineSnapshot(`
    "gqlx.config.json:6:14 warning [type-reference] Generated code in "@shop/base" imports "@shop/base/gone" from its own package, and gqlx cannot find the source file behind that name.
      hint: Set "rootDir" and "outDir" in the package's tsconfig.json, so that they lead from "exports" or "types" in packages/base/package.json to the source. Or, for this package, name the file: "./path/to/file.ts#Context"."
  `);
});

test("a package is told to list the libraries that its generated files import", async () => {
  const project = createWorkspace({
    orders: { sdl: 'enum E @errors { GONE } type Query { a: Int @throws(errors: ["E"]) }' },
    users: { sdl: "scalar DateTime extend type Query { b: DateTime }" },
  });
  const amend = (name: string, key: string, more: object) => {
    const manifest = JSON.parse(project.read(name));
    project.write({ [name]: { ...manifest, [key]: { ...manifest[key], ...more } } });
  };
  amend("package.json", "devDependencies", { gqlx: "file:./gqlx.tgz", graphql: "^16.11.0", "graphql-scalars": "^2" });
  amend("packages/app/package.json", "devDependencies", { gqlx: "^0.1.0", graphql: "^16.11.0" });
  expect(await problemsIn(project)).toMatchInlineSnapshot(`
    "packages/app/package.json:8:3 warning [missing-dependency] Generated code in this package imports "gqlx" and "graphql-scalars", which it does not depend on in production.
      hint: In packages/app/package.json, add "graphql-scalars": "^2" to "dependencies" and move "gqlx": "^0.1.0" from "devDependencies" to "dependencies".
    packages/orders/package.json:2:3 warning [missing-dependency] Generated code in this package imports "gqlx" and "graphql", which it does not depend on.
      hint: In packages/orders/package.json, add "gqlx": "file:../../gqlx.tgz", "graphql": "^16.11.0" to "dependencies".
    packages/users/package.json:2:3 warning [missing-dependency] Generated code in this package imports "graphql", which it does not depend on.
      hint: In packages/users/package.json, add "graphql": "^16.11.0" to "devDependencies"."
  `);

  for (const { file, hint } of (await project.build()).diagnostics)
    for (const [, lines, key] of hint.matchAll(/(?:add|move) (.*?) (?:from "\w+" )?to "(\w+)"/g))
      amend(file, key, JSON.parse(`{ ${lines} }`));
  expect(await problemsIn(project)).toBe("");
});

test("with strict, a field that may return members which its package cannot import is told where it belongs", async () => {
  const types = `interface Node { id: ID! } type Page { nodes: [Node!]! } type Own implements Node { id: ID! own: Int! }
    interface Row @model(type: "./index.ts#Row") { id: ID! }`;
  const fields = "extend type Query { node(id: ID!): Node pages: [[Page]] }";
  const packages = {
    base: {
      sdl: `${types} ${fields} extend type Query { row: Row own: Own }`,
      code: "export type Row = { id: string };",
    },
    users: {
      sdl: "type User implements Node & Row { id: ID! name: String! } type Tag implements Node { id: ID! }",
      needs: ["base"],
    },
    posts: {
      sdl: "type Post implements Node { id: ID! title: String } extend type Query { page: Page }",
      needs: ["base"],
    },
    app: { sdl: "extend type Query { all: Page }" },
  };
  expect(await problemsIn(createWorkspace(packages))).toBe("");
  const project = createWorkspace(packages, { strict: true });
  expect(await problemsIn(project)).toMatchInlineSnapshot(`
    "packages/base/src/schema.graphql:2:82 warning [unchecked-members] "Query.node" may return "Post" and "User", which the package "@shop/base" cannot import, so TypeScript does not check that the resolver gives their data.
      hint: Move the field into \`extend type Query\` in the module "app", which can import them.
    packages/base/src/schema.graphql:2:102 warning [unchecked-members] "Query.pages" may return "Post" and "User", which the package "@shop/base" cannot import, so TypeScript does not check that the resolver gives their data.
      hint: Move the field into \`extend type Query\` in the module "app", which can import them.
    packages/posts/src/schema.graphql:1:73 warning [unchecked-members] "Query.page" may return "User", which the package "@shop/posts" cannot import, so TypeScript does not check that the resolver gives their data.
      hint: Move the field into \`extend type Query\` in the module "app", which can import them."
  `);

  project.write({
    "packages/base/src/schema.graphql": types,
    "packages/posts/src/schema.graphql": "type Post implements Node { id: ID! title: String }",
    "packages/app/src/schema.graphql": `${fields} extend type Query { page: Page }`,
  });
  expect(await problemsIn(project)).toBe("");
});
