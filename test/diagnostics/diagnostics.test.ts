import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { RULES } from "../../src/diagnostics/rule-names.js";
import { problemsOf } from "../support/problems.js";
import { checkout, createProject } from "../support/project.js";

test("each file reports its syntax error, with no follow-up errors", async () => {
  expect(
    await problemsOf({ "@a": "type Query { b: B }", "@b": "type B { x: Int\n", "@c": "type C { x: Int; }" }),
  ).toMatchInlineSnapshot(`
    "@b:1:16 error [syntax] Expected Name, found <EOF>.
      hint: The file ends too early. Look for a missing } or ).
    @c:1:16 error [syntax] Unexpected character: ";".
      hint: Fields need no separator. Remove the semicolon."
  `);
});

test("nesting has a limit", async () => {
  expect(
    await problemsOf({ "@a": `type Query { a: ${"[".repeat(101)}Int${"]".repeat(101)} }` }),
  ).toMatchInlineSnapshot(`
    "@a:1:117 error [limit] This is nested more than 100 levels deep, which is the limit.
      hint: Flatten the type, the value or the selection."
  `);
});

test("unknown names are all reported at once, with suggestions", async () => {
  expect(
    await problemsOf({
      "@a": "type Query { a: Brnch @depricated } type Branch { id: ID }",
      "@b": "extend type Brunch { x: ID } type B { b: Brunch }",
    }),
  ).toMatchInlineSnapshot(`
    "@a:1:17 error [unknown-type] Unknown type "Brnch".
      hint: Did you mean "Branch"?
    @a:1:23 error [unknown-directive] Unknown directive @depricated.
      hint: Did you mean "@deprecated"?
    @b:1:13 error [unknown-type] "Brunch" is extended, but no module defines it.
      hint: Did you mean "Branch"?"
  `);
});

test("a misspelt root gives one diagnostic", async () => {
  expect(await problemsOf({ "@a": "extend type Qeury { a: Int }" })).toMatchInlineSnapshot(`
    "@a:1:13 error [unknown-type] "Qeury" is extended, but no module defines it.
      hint: Did you mean "Query"?"
  `);
});

test("each kind of type is used only where it is allowed", async () => {
  expect(
    await problemsOf({
      "@a": "type Query { a(q: Query): I }\ninput I { x: ID }\nunion U = I\nextend type I { y: ID }",
    }),
  ).toMatchInlineSnapshot(`
    "@a:1:19 error [wrong-kind] "Query" is an object type, so it cannot be the type of an argument or an input field.
      @a:1:6 It is defined here.
      hint: Use a scalar, an enum or an \`input\` type.
    @a:1:27 error [wrong-kind] "I" is an input type, so it cannot be the result of a field.
      @a:2:7 It is defined here.
      hint: Declare an object \`type\` with the same fields, and return that.
    @a:3:11 error [wrong-kind] "I" is an input type, so it cannot be a member of a union.
      @a:2:7 It is defined here.
      hint: A union lists only object types.
    @a:4:13 error [wrong-kind] "I" is an input type, but is extended as an object type.
      @a:2:7 It is first defined here.
      hint: Write \`extend input I\`."
  `);
});

test("an extension of the wrong kind gives one diagnostic", async () => {
  expect(
    await problemsOf({ "@a": "type Query { a: Int } interface I", "@b": "extend type I { y: ID }" }),
  ).toMatchInlineSnapshot(`
    "@b:1:13 error [wrong-kind] "I" is an interface, but is extended as an object type.
      @a:1:33 It is first defined here.
      hint: Write \`extend interface I\`."
  `);
});

test("reserved names", async () => {
  expect(await problemsOf({ "@a": "type Query { __a: Int } type Int { a: ID }" })).toMatchInlineSnapshot(`
    "@a:1:14 error [reserved-name] "__a" starts with two underscores, which GraphQL reserves for introspection.
      hint: Rename it.
    @a:1:30 error [reserved-name] "Int" is a built-in scalar.
      hint: Rename this type."
  `);
});

test("a schema needs a query root", async () => {
  expect(await problemsOf({ "@a": "type T { a: Int }" })).toMatchInlineSnapshot(`
    "gqlx.config.json:2:14 error [root-type] The schema has no query root.
      hint: Add \`type Query { … }\` with at least one field to any module."
  `);
});

test("roots are object types, and modules agree on them", async () => {
  expect(
    await problemsOf({
      "@a": "schema { query: E } enum E { A }",
      "@b": "schema { query: Query } type Query { a: Int }",
    }),
  ).toMatchInlineSnapshot(`
    "@a:1:17 error [root-type] "E" is the query root, so it must be an object type, not an enum.
      hint: Name an object type here.
    @b:1:17 error [root-type] The query root cannot be both "E" and "Query".
      @a:1:17 It is first named here.
      hint: Use one root type, and extend it in each module."
  `);
});

test("types provide what their interfaces declare", async () => {
  expect(
    await problemsOf({
      "@a": "type Query { a: Int } interface I { a: ID!, b(x: ID): ID, c: ID }\ntype T implements I { a: ID, b(y: ID!): ID }",
    }),
  ).toMatchInlineSnapshot(`
    "@a:2:19 error [interface-mismatch] "T" lacks the field "c" of its interface "I".
      @a:1:59 The interface declares it here.
      hint: Add \`c: ID\`, or mark "T" @inherit.
    @a:2:26 error [interface-mismatch] "T.a" is \`ID\`, where its interface has \`ID!\`.
      @a:1:37 The interface "I" declares it here.
      hint: Make it \`ID!\` or a subtype of that.
    @a:2:30 error [interface-mismatch] "T.b" lacks the argument "x" of its interface.
      @a:1:45 The interface "I" declares it here.
      hint: Add \`x: ID\`.
    @a:2:32 error [interface-mismatch] "T.b" requires the argument "y", which its interface does not have.
      @a:1:45 The interface "I" declares it here.
      hint: Make it nullable, or give it a default."
  `);
});

test("directives are used only at their locations, and only once", async () => {
  expect(
    await problemsOf({ "@a": "directive @d(n: Int!) on OBJECT\ntype Query @d(n: 1) @d { a: Int @d(n: 1) }" }),
  ).toMatchInlineSnapshot(`
    "@a:2:21 error [duplicate-directive] @d is used twice in one place.
      @a:2:12 It is first used here.
      hint: Remove one, or define the directive as \`repeatable\`.
    @a:2:21 error [directive-use] @d needs the argument "n".
      hint: Give a value for \`n: Int!\`.
    @a:2:33 error [directive-use] @d cannot be used on FIELD_DEFINITION.
      hint: It is allowed on OBJECT."
  `);
});

test("values fit their types", async () => {
  expect(
    await problemsOf({
      "@a": 'enum E { HARD } input I { n: Int! }\ntype Query { a(e: E = "HARD", i: I = {}, n: Int = 2147483648): ID @deprecated(reason: 1) }',
    }),
  ).toMatchInlineSnapshot(`
    "@a:2:23 error [invalid-value] \`"HARD"\` does not fit the type \`E\`.
      hint: Write it without quotes: HARD.
    @a:2:38 error [invalid-value] This value lacks the required field "I.n".
      hint: Add a value for \`n: Int!\`.
    @a:2:51 error [invalid-value] \`2147483648\` does not fit the type \`Int\`.
      hint: Write a whole number from -2147483648 to 2147483647, without quotes.
    @a:2:87 error [invalid-value] \`1\` does not fit the type \`String\`.
      hint: Write a string in double quotes."
  `);
});

test("a client must be able to give a value for every input", async () => {
  expect(
    await problemsOf({
      "@a": "type Query { a(x: ID! @deprecated): ID }\ninput O @oneOf { a: ID! }\ninput A { b: B! } input B { a: A! }",
    }),
  ).toMatchInlineSnapshot(`
    "@a:1:23 error [invalid-input] "Query.a(x:)" is required, so it cannot be deprecated.
      hint: Make it nullable or give it a default, so that clients can leave it out.
    @a:2:18 error [invalid-input] "O.a" must be nullable and have no default, because its type is @oneOf.
      @a:2:9 The type is marked here.
      hint: Remove the ! and the default: a client gives exactly one of the fields.
    @a:3:11 error [circular-input] "A" can never be given a value: it requires itself through "b".
      @a:3:29 The cycle continues through B.a.
      hint: Make one field of the cycle nullable."
  `);
});

test("a package's exports let others reach its types", async () => {
  expect(
    await problemsOf({
      "@a": "type A { x: ID }",
      "@b": "type Query { a: A }",
      "modules/a/package.json": { name: "a", exports: { ".": "./index.js" } },
      "modules/b/package.json": { name: "b", dependencies: { a: "workspace:*" } },
    }),
  ).toMatchInlineSnapshot(`
    "modules/a/package.json:3:3 error [missing-export] The "exports" of "a" hides its generated files, which other packages import.
      hint: Add "./generated/*.js": "./generated/*.js" to "exports"."
  `);
});

const conflict = { "@a": "type Query {\n\ta: Int\n}", "@b": 'type Query { "名前" a: Int }' };

test("a diagnostic has a code frame, with paths from the current directory", () => {
  const { status, stdout, stderr } = createProject(conflict).run("gqlx", ["build"], { cwd: "modules/a" });
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatchInlineSnapshot(`
    "error "Query.a" is declared twice. [duplicate-field]
      ../b/schema.graphql:1:19
      1 | type Query { "名前" a: Int }
        |                     ^
      schema.graphql:2:2
      2 | 	a: Int
        | 	^ It is first declared here.
      hint: Remove one of the two. If the duplicate is intended, set "duplicates": "merge" in the config.

    The build failed with 1 error. Nothing was written.
    "
  `);
});

test("colour is off in a pipe, and NO_COLOR wins over FORCE_COLOR", () => {
  const project = createProject(conflict);
  const isColoured = (env) => project.run("gqlx", ["build"], { env }).stderr.includes("\x1b[");
  expect([{}, { FORCE_COLOR: "1" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(isColoured)).toEqual([false, true, false]);
});

test("a source cannot send control codes to the terminal", () => {
  const { stderr } = createProject({ "@a": "type Query { a: Nope } # \x1b[2J" }).gqlx("build");
  expect(stderr).toContain("# \uFFFD[2J");
});

test("--format json prints the diagnostics alone", () => {
  const { status, stdout, stderr } = createProject(conflict).gqlx("build", "--format", "json");
  expect([status, stderr]).toEqual([1, ""]);
  expect(JSON.parse(stdout)).toMatchInlineSnapshot(`
    {
      "diagnostics": [
        {
          "column": 19,
          "file": "modules/b/schema.graphql",
          "hint": "Remove one of the two. If the duplicate is intended, set "duplicates": "merge" in the config.",
          "line": 1,
          "message": ""Query.a" is declared twice.",
          "related": [
            {
              "column": 2,
              "file": "modules/a/schema.graphql",
              "line": 2,
              "message": "It is first declared here.",
            },
          ],
          "rule": "duplicate-field",
          "severity": "error",
        },
      ],
    }
  `);
});

test("the exit status is 0 with warnings, and 2 for wrong usage or config", () => {
  const project = createProject({ "@a": "type Query { a: Int }" }, { scalars: { Day: "Date" } });
  expect(project.gqlx("build").status).toBe(0);
  expect(project.gqlx("build", "--format", "xml").status).toBe(2);
  project.write({ "gqlx.config.json": { modules: ["none/*"] } });
  const { status, stdout } = project.gqlx("build", "--format", "json");
  expect([status, JSON.parse(stdout).diagnostics[0].rule]).toEqual([2, "no-modules"]);
});

test("the manual lists every rule", () => {
  const page = readFileSync(join(checkout, "docs/reference/diagnostics.md"), "utf8");
  const rows = [...page.matchAll(/^\| `([a-z\d-]+)` +\| (.+?) +\|$/gm)].map(([, rule, meaning]) => [rule, meaning]);
  expect(Object.fromEntries(rows)).toEqual(RULES);
});
