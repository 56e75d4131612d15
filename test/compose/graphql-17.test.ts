import { expect, test } from "vitest";
import { problemsOf } from "../support/problems.js";
import { createProject } from "../support/project.js";

const QUERY = "type Query { a: Int }";

test.each([
  "type Query { a: Int @deprecated(reason: null) }",
  "type Query { a(x: Int @deprecated(reason: null)): Int }",
  `${QUERY} enum E { A @deprecated(reason: null) }`,
  `${QUERY} directive @d(x: Int @deprecated(reason: null)) on FIELD`,
  `${QUERY} interface I @hidden { a: Int @deprecated(reason: null) } type T implements I @inherit { b: Int }`,
  `${QUERY} directive @specifiedBy(url: String) on SCALAR scalar S @specifiedBy`,
  `${QUERY} input A @oneOf { a: A }`,
  `${QUERY} input A { b: B! } input B @oneOf { a: A, b: B }`,
  `${QUERY} interface I { a: Int } type T implements I { a: Int @deprecated }`,
  `${QUERY} schema { query: Query mutation: Query }`,
])("%s is a warning, and with strict an error", async (sdl) => {
  for (const strict of [false, true]) {
    const { ok, diagnostics } = await createProject({ "@a": sdl }, { strict }).build();
    expect(diagnostics).toMatchObject([{ rule: "graphql-17", severity: strict ? "error" : "warning" }]);
    expect(ok).toBe(!strict);
  }
});

test.each([
  "input A @oneOf { a: A, all: [A!] }",
  "input A @oneOf { a: A, b: B } input B { a: A }",
  "input A @oneOf { b: B } input B @oneOf { a: A, end: Int }",
  "input A @oneOf @hidden { a: A }",
  "type T { a: Int b: Int @hidden @deprecated(reason: null) }",
])("%s is accepted", async (sdl) => {
  expect(await problemsOf({ "@a": `${QUERY} ${sdl}` }, { strict: true })).toBe("");
});

test("an audience must see a way out of a @oneOf input", async () => {
  const sdl = 'type Query { a(x: A): Int } input A @oneOf { not: A, id: ID @audience(only: ["staff"]) }';
  expect(await problemsOf({ "@a": sdl }, { audiences: ["public", "staff"] })).toMatchInlineSnapshot(`
    "@a:1:46 warning [graphql-17] "A" can never be given a value for the audience "public", which graphql 17 rejects: it is @oneOf, and each of its fields needs another input without end.
      hint: Give "A" a field that ends the nesting for the audience "public", such as a scalar or a list."
  `);
});
