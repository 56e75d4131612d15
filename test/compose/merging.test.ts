import { expect, test } from "vitest";
import { problemsOf, schemaOf } from "../support/problems.js";

test("types are sorted, and members follow the owner and then the modules by name", async () => {
  expect(
    await schemaOf({
      "@a": "extend type Z { a: Int } extend enum E { A }",
      "@m": "extend type Z { late: Int } type Z { own: Int } enum E { M } type Query { z: Z }",
      "@z": "extend type Z { z: Int } scalar lower",
    }),
  ).toMatchInlineSnapshot(`
    "enum E { M A }
    type Query { z: Z }
    type Z { own: Int late: Int a: Int z: Int }
    scalar lower"
  `);
});

test("root types need no definition, and may have several", async () => {
  expect(
    await schemaOf({
      "@a": "extend type Query { a: Int } extend type Mutation { m: Int }",
      "@b": "type Query { b: Int }",
      "@c": "type Query { c: Int }",
    }),
  ).toMatchInlineSnapshot(`
    "type Mutation { m: Int }
    type Query { a: Int b: Int c: Int }"
  `);
});

test("with a schema block, a type named Mutation is ordinary", async () => {
  expect(
    await schemaOf({
      "@a": "schema { query: Root } type Mutation { gene: ID }",
      "@b": "extend type Root { m: Mutation }",
    }),
  ).toMatchInlineSnapshot(`
    "schema { query: Root }
    type Mutation { gene: ID }
    type Root { m: Mutation }"
  `);
});

test("modules may repeat the same schema block", async () => {
  expect(
    await schemaOf({
      "@a": "directive @live on SCHEMA schema @live { query: Query } type Query { a: Int }",
      "@b": "schema @live { query: Query }",
    }),
  ).toMatchInlineSnapshot(`
    "schema @live { query: Query }
    directive @live on SCHEMA
    type Query { a: Int }"
  `);
});

test("an identical scalar or directive may be defined twice", async () => {
  expect(
    await schemaOf({
      "@a": "scalar Day directive @d(a: Int) on OBJECT | ENUM type Query { a: Int }",
      "@b": '"A day" scalar Day directive @d(a: Int) on ENUM | OBJECT',
    }),
  ).toMatchInlineSnapshot(`
    "directive @d(a: Int) on OBJECT | ENUM
    """ A day """ scalar Day
    type Query { a: Int }"
  `);
});

test("each use of a directive survives as written", async () => {
  expect(
    await schemaOf({
      "@a": "directive @d(n: [Float]) repeatable on OBJECT type Query @d(n: 1.50) @d(n: 1.50) { a: Int }",
      "@b": "extend type Query @d(n: [1])",
    }),
  ).toMatchInlineSnapshot(`
    "directive @d(n: [Float]) repeatable on OBJECT
    type Query @d(n: 1.50) @d(n: 1.50) @d(n: [1]) { a: Int }"
  `);
});

test("with duplicates set to merge, identical members are kept once", async () => {
  expect(
    await schemaOf(
      {
        "@a": "type Query { a: Int } type T { x(a: Int, b: Int): ID } enum E { A }",
        "@b": "type T { y: ID, x(b: Int, a: Int): ID @deprecated } enum E { B A }",
      },
      { duplicates: "merge" },
    ),
  ).toMatchInlineSnapshot(`
    "enum E { A B }
    type Query { a: Int }
    type T { x(a: Int, b: Int): ID @deprecated y: ID }"
  `);
});

test("differing signatures never merge", async () => {
  expect(
    await problemsOf(
      { "@a": "type Query { a: Int, b(x: Int = 1): Int }", "@b": "type Query { a: Int!, b(x: Int = 2): Int }" },
      { duplicates: "merge" },
    ),
  ).toMatchInlineSnapshot(`
    "@b:1:14 error [duplicate-field] "Query.a" is declared twice, as \`a: Int\` and as \`a: Int!\`.
      @a:1:14 It is first declared here.
      hint: Rename or remove one of the two: fields with different signatures never merge.
    @b:1:23 error [duplicate-field] "Query.b" is declared twice, as \`b(x: Int = 1): Int\` and as \`b(x: Int = 2): Int\`.
      @a:1:22 It is first declared here.
      hint: Rename or remove one of the two: fields with different signatures never merge."
  `);
});

test("a second definition gives one diagnostic, whatever its fields are", async () => {
  expect(
    await problemsOf({ "@a": "type Query { a: Int } type T { x: ID, y: ID }", "@b": "type T { x: ID, y: Int }" }),
  ).toMatchInlineSnapshot(`
    "@b:1:6 error [duplicate-type] "T" is defined twice.
      @a:1:28 It is first defined here.
      hint: Write \`extend type T\` to add to it, or rename it. With "duplicates": "merge" in the config, a repeated definition counts as an extension."
  `);
});

test("a second definition does not hide a duplicate field in an extension", async () => {
  expect(
    await problemsOf({
      "@a": "type Query { a: Int } type T { x: ID }",
      "@b": "type T { y: ID }",
      "@c": "extend type T { x: ID }",
    }),
  ).toMatchInlineSnapshot(`
    "@b:1:6 error [duplicate-type] "T" is defined twice.
      @a:1:28 It is first defined here.
      hint: Write \`extend type T\` to add to it, or rename it. With "duplicates": "merge" in the config, a repeated definition counts as an extension.
    @c:1:17 error [duplicate-field] "T.x" is declared twice.
      @a:1:32 It is first declared here.
      hint: Remove one of the two. If the duplicate is intended, set "duplicates": "merge" in the config."
  `);
});

test("members are declared once", async () => {
  expect(
    await problemsOf({
      "@a": "type Query { a: Int } enum E { A } union U = Query",
      "@b": "extend type Query { a: Int } extend enum E { A } extend union U = Query",
    }),
  ).toMatchInlineSnapshot(`
    "@b:1:21 error [duplicate-field] "Query.a" is declared twice.
      @a:1:14 It is first declared here.
      hint: Remove one of the two. If the duplicate is intended, set "duplicates": "merge" in the config.
    @b:1:46 error [duplicate-member] "E.A" is declared twice.
      @a:1:32 It is first declared here.
      hint: Remove one of the two. If the duplicate is intended, set "duplicates": "merge" in the config.
    @b:1:67 error [duplicate-member] "U" lists "Query" twice.
      @a:1:46 It is first declared here.
      hint: Remove one of the two. If the duplicate is intended, set "duplicates": "merge" in the config."
  `);
});

test("scalars and directives that differ conflict", async () => {
  expect(
    await problemsOf({
      "@a": 'type Query { a: Int } scalar S @specifiedBy(url: "a") directive @d on ENUM',
      "@b": "scalar S directive @d on OBJECT",
    }),
  ).toMatchInlineSnapshot(`
    "@b:1:8 error [duplicate-type] "S" is defined twice, in different ways.
      @a:1:30 It is first defined here.
      hint: Write \`extend scalar S\` to add to it, or rename it. With "duplicates": "merge" in the config, a repeated definition counts as an extension.
    @b:1:21 error [duplicate-directive] @d is defined twice, in different ways.
      @a:1:66 It is first defined here.
      hint: Give both the same arguments and locations, or keep only one."
  `);
});

test("a second description is not dropped silently", async () => {
  expect(
    await problemsOf({ "@a": '"One" type Query { a: Int }', "@b": '"Two" type Query { b: Int }' }),
  ).toMatchInlineSnapshot(`
    "@b:1:12 warning [dropped-description] "Query" already has a description, so this one is left out of the schema.
      @a:1:12 It is first declared here.
      hint: Make the two the same, or turn this one into a # comment."
  `);
});

test("a built-in scalar cannot be extended", async () => {
  expect(
    await problemsOf({ "@a": 'type Query { a: Int } extend scalar String @specifiedBy(url: "a")' }),
  ).toMatchInlineSnapshot(`
    "@a:1:37 error [reserved-name] "String" is a built-in scalar, and cannot be extended.
      hint: Define a scalar of your own."
  `);
});

test("a root that the schema block does not name is explained", async () => {
  expect(
    await problemsOf({
      "@a": "schema { query: Root } type Root { a: Int }",
      "@b": "extend type Query { b: Int } extend type Mutation { c: Int }",
    }),
  ).toMatchInlineSnapshot(`
    "@b:1:13 error [unknown-type] "Query" is extended, but no module defines it.
      hint: The schema block names "Root" as the query root: extend that.
    @b:1:42 error [unknown-type] "Mutation" is extended, but no module defines it.
      hint: To make it a root, add \`mutation: Mutation\` to the schema block."
  `);
});

test("core-only lets other modules extend only cores and roots", async () => {
  expect(
    await problemsOf(
      {
        "@a": "type Query { a: Int } type A @core { x: ID } type B { x: ID } extend type B { y: ID }",
        "@b": "extend type Query { b: ID } extend type A { z: ID } extend type B { z: ID }",
      },
      { extensions: "core-only" },
    ),
  ).toMatchInlineSnapshot(`
    "@b:1:65 error [core-only] "B" is not a core, and with "extensions": "core-only" other modules may not extend it.
      @a:1:51 It is defined here.
      hint: Mark its definition @core, or move this into the module "a"."
  `);
});

test("a package uses only what it depends on", async () => {
  expect(
    await problemsOf({
      "@a": "type A { x: ID }",
      "@b": "type Query { a: A }",
      "@c": "extend type A { y: ID }",
      "modules/a/package.json": { name: "a", dependencies: {} },
      "modules/b/package.json": { name: "b", dependencies: { a: "workspace:*" } },
      "modules/c/package.json": { name: "c", dependencies: {} },
    }),
  ).toMatchInlineSnapshot(`
    "@c:1:13 error [missing-dependency] The package "c" extends "A" from "a", which it does not depend on.
      @a:1:6 It is defined here.
      hint: Add "a": "workspace:*" to "dependencies" in modules/c/package.json."
  `);
});
