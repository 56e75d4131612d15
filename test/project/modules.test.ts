import { expect, test } from "vitest";
import { problemsIn, problemsOf, schemaOf } from "../support/problems.js";
import { createProject } from "../support/project.js";

/** The modules' output folders, in the order of their names. */
async function outputsOf(files, config = {}) {
  const project = createProject(files, config);
  const { diagnostics, written } = await project.build();
  expect(diagnostics).toEqual([]);
  return written
    .filter((path) => path.endsWith("/types.ts"))
    .map((path) => path.replace("/types.ts", ""))
    .join(" ");
}

test("a folder without SDL is not a module", async () => {
  expect(
    await outputsOf({
      "@a": "type Query { a: Int }",
      "@empty": "",
      "@notes": "# later",
      "@ops": "query { a } fragment F on Query { a }",
      "modules/code/index.ts": "",
      "modules/README.md": "",
    }),
  ).toMatchInlineSnapshot(`"modules/a/generated"`);
});

test("a file is a module, named without its extension", async () => {
  expect(
    await outputsOf(
      { "sdl/a.graphql": "type Query { a: Int }", "sdl/b.v2.gql": "extend type Query { b: ID }" },
      { modules: ["sdl/*.{graphql,gql}"] },
    ),
  ).toMatchInlineSnapshot(`"sdl/generated/a sdl/generated/b.v2"`);
});

test("an entry names a module that a glob also matches", async () => {
  expect(
    await outputsOf(
      { "@a": "type Query { a: Int }", "@b": "extend type Query { b: ID }" },
      { modules: ["modules/*", { name: "z", path: "modules/a" }] },
    ),
  ).toMatchInlineSnapshot(`"modules/b/generated modules/a/generated"`);
});

test("a module inside another module's folder keeps its files", async () => {
  expect(
    await outputsOf(
      { "@a": "type Query { a: Int }", "modules/a/b/x.graphql": "extend type Query { b: ID }" },
      { modules: ["modules/*", "modules/a/b"] },
    ),
  ).toMatchInlineSnapshot(`"modules/a/generated modules/a/b/generated"`);
});

test("SDL is found at any depth, except in skipped files and folders", async () => {
  expect(
    await schemaOf(
      {
        "@a": "type Query { a: Int }",
        "modules/a/x/y/b.graphqls": "extend type Query { b: ID }",
        "modules/a/c.gql": "extend type Query { c: ID }",
        "modules/a/node_modules/x.graphql": "!",
        "modules/a/dist/x.graphql": "!",
        "modules/a/.cache/x.graphql": "!",
        "modules/a/x.draft.graphql": "!",
        "@old": "!",
        "@gone": "!",
      },
      { modules: ["modules/*", "!modules/gone"], ignore: ["**/*.draft.graphql", "modules/old"] },
    ),
  ).toMatchInlineSnapshot(`"type Query { c: ID a: Int b: ID }"`);
});

test("the wildcard names a module, and names are unique", async () => {
  expect(
    await problemsOf(
      { "p/users/src/graphql/a.graphql": "type Query { a: Int }", "q/users.graphql": "extend type Query { b: ID }" },
      { modules: ["p/*/src/graphql", "q/users.graphql"] },
    ),
  ).toMatchInlineSnapshot(`
    "gqlx.config.json:4:5 error [duplicate-module] Two modules are named "users": p/users/src/graphql and q/users.graphql.
      gqlx.config.json:3:5 The other module comes from this entry.
      hint: Rename one of them by giving it its own entry: { "name": "…", "path": "…" }."
  `);
});

test("an entry that finds nothing is an error", async () => {
  expect(
    await problemsOf(
      { "@a": "type Query { a: Int }", "lib/a/index.ts": "" },
      { modules: ["modules/*", "module/*", "lib/*"] },
    ),
  ).toMatchInlineSnapshot(`
    "gqlx.config.json:4:5 error [no-modules] "module/*" matches no folder or SDL file.
      hint: Paths are relative to the config. A module is a .graphql, .graphqls or .gql file, or a folder that contains one.
    gqlx.config.json:5:5 error [no-modules] "lib/*" finds no SDL.
      hint: Paths are relative to the config. A module is a .graphql, .graphqls or .gql file, or a folder that contains one."
  `);
});

test("a list of only exclusions is an error", async () => {
  expect(await problemsOf({ "@a": "type Query { a: Int }" }, { modules: ["!modules/b"] })).toMatchInlineSnapshot(`
    "gqlx.config.json:2:14 error [no-modules] Every entry of "modules" is an exclusion, so no module can be found.
      hint: Add a glob without "!", such as "modules/*"."
  `);
});

test("an invalid package.json is reported with its location", async () => {
  expect(
    await problemsOf({ "@a": "type Query { a: Int }", "modules/a/package.json": '{ "name": a }' }),
  ).toMatchInlineSnapshot(`
    "modules/a/package.json:1:11 error [invalid-package] This is not valid JSON: keys and strings need straight double quotes.
      hint: Correct the syntax of "modules/a/package.json"."
  `);
});

test("a loop of links is read once, and a broken link is reported", async () => {
  const project = createProject({ "@a": "type Query { a: Int }" });
  project.link("modules/a/again", ".");
  expect(await problemsIn(project)).toBe("");
  project.link("modules/a/gone.graphql", "nowhere");
  expect(await problemsIn(project)).toMatchInlineSnapshot(`
    "modules/a/gone.graphql error [unreadable-file] modules/a/gone.graphql is a symbolic link that leads nowhere.
      hint: Fix the link or remove it."
  `);
});

test("the composed schema is not read as a source, even inside a module", async () => {
  const project = createProject({ "@a": "type Query { a: Int }" }, { schema: "modules/a/all.graphql" });
  await project.build();
  expect(await project.build()).toMatchObject({ ok: true, written: [] });
});
