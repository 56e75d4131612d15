import { expect, test } from "vitest";
import { problemsOf, schemaOf } from "../support/problems.js";
import { createProject } from "../support/project.js";

test("comments, trailing commas and $schema are accepted", async () => {
  expect(
    await schemaOf({
      "@a": "type Query { a: Int }",
      "gqlx.config.json": '// ours\n{ "$schema": "x", /* all */ "modules": ["modules/*",], }',
    }),
  ).toBe("type Query { a: Int }");
});

test("unknown keys get a suggestion", async () => {
  expect(await problemsOf({ "gqlx.config.json": '{ "module": ["m"], "scalrs": {} }' })).toMatchInlineSnapshot(`
    "gqlx.config.json:1:3 error [invalid-config] Unknown key "module".
      hint: Did you mean "modules"?
    gqlx.config.json:1:20 error [invalid-config] Unknown key "scalrs".
      hint: Did you mean "scalars"?"
  `);
});

test("every wrong value is reported at once", async () => {
  expect(
    await problemsOf({
      "gqlx.config.json":
        '{\n"modules": "modules/*",\n"enums": "enums",\n"importExtension": "js",\n"scalars": { "Day": { "input": "Date" }, "N": 1 }\n}',
    }),
  ).toMatchInlineSnapshot(`
    "gqlx.config.json:2:12 error [invalid-config] "modules" must be a list.
      hint: Write ["modules/*"].
    gqlx.config.json:3:10 error [invalid-config] "enums" must be "const" or "enum".
      hint: Did you mean "enum"?
    gqlx.config.json:4:20 error [invalid-config] "importExtension" must be ".js", ".ts" or "".
      hint: Did you mean ".js"?
    gqlx.config.json:5:21 error [invalid-config] "scalars.Day.output" is missing.
      hint: The smallest config is { "modules": ["modules/*"] }; docs/reference/config.md in the gqlx package lists every key.
    gqlx.config.json:5:47 error [invalid-config] "scalars.N" must be a string or an object.
      hint: The smallest config is { "modules": ["modules/*"] }; docs/reference/config.md in the gqlx package lists every key."
  `);
});

test("entries are checked", async () => {
  expect(
    await problemsOf({ "gqlx.config.json": '{ "modules": [{ "name": "a" }, 3, "", { "path": "a", "contxt": "b" }] }' }),
  ).toMatchInlineSnapshot(`
    "gqlx.config.json:1:15 error [invalid-config] "modules[0].path" is missing.
      hint: The smallest config is { "modules": ["modules/*"] }; docs/reference/config.md in the gqlx package lists every key.
    gqlx.config.json:1:32 error [invalid-config] "modules[1]" must be a string or an object.
      hint: The smallest config is { "modules": ["modules/*"] }; docs/reference/config.md in the gqlx package lists every key.
    gqlx.config.json:1:35 error [invalid-config] "modules[2]" must not be empty.
      hint: The smallest config is { "modules": ["modules/*"] }; docs/reference/config.md in the gqlx package lists every key.
    gqlx.config.json:1:54 error [invalid-config] Unknown key "contxt".
      hint: Did you mean "context"?"
  `);
});

test("paths and type references are checked", async () => {
  expect(
    await problemsOf({
      "gqlx.config.json":
        '{ "modules": ["m"],\n"output": "../out",\n"server": "a.js",\n"schema": "out/",\n"context": "./context.ts" }',
    }),
  ).toMatchInlineSnapshot(`
    "gqlx.config.json:2:11 error [invalid-config] "output" must stay inside each module.
      hint: Name a folder such as "generated".
    gqlx.config.json:3:11 error [invalid-config] "server" must be a TypeScript file.
      hint: Name a file such as "generated/schema.ts".
    gqlx.config.json:4:11 error [invalid-config] "schema" must be a file.
      hint: Name a file such as "schema.graphql".
    gqlx.config.json:5:12 error [invalid-config] "./context.ts" is not a type reference: it names a file, but none of the file's exports.
      hint: Write a file or a package, then "#", then the exported name: "./db.ts#UserRow" or "@acme/base#Context". A TypeScript type works too, such as "Date" or "./db.ts#Page<string>"."
  `);
});

test("the composed schema cannot be written to a JSON or code file", async () => {
  expect(
    await problemsOf({
      "@a": "type Query { a: Int }",
      "gqlx.config.json": '{ "modules": ["modules/*"], "schema": "schema.json" }',
    }),
  ).toMatchInlineSnapshot(`
    "gqlx.config.json:1:39 error [invalid-config] "schema" must be an SDL file, not a JSON or code file.
      hint: Name a file such as "schema.graphql"."
  `);
});

test("invalid JSON is reported with its location", async () => {
  expect(await problemsOf({ "gqlx.config.json": "{ 'modules': [] }" })).toMatchInlineSnapshot(`
    "gqlx.config.json:1:3 error [invalid-config] This is not valid JSON: keys and strings need straight double quotes.
      hint: Correct the syntax of "gqlx.config.json"."
  `);
});

test.for([
  ["```json\n{}\n```", "1:1", "a Markdown fence does not belong in the file"],
  ["{}\n```", "2:1", "a Markdown fence does not belong in the file"],
  ['{ "a": NaN }', "1:8", "NaN and Infinity are not allowed"],
  ['{ "a": Infinity }', "1:8", "NaN and Infinity are not allowed"],
  ['{ "a": -Infinity }', "1:8", "NaN and Infinity are not allowed"],
  ['{ "a": undefined }', "1:8", "the only words allowed without quotes are true, false and null, in lower case"],
  ['{ "a": True }', "1:8", "the only words allowed without quotes are true, false and null, in lower case"],
  ['{ "a": .5 }', "1:8", "a number must start with a digit, or with a minus and a digit"],
  ['{ "a": 0x10 }', "1:9", "a number must be written in plain decimal digits"],
  ['{ "a": 1. }', "1:8", "the number is not finished"],
  ['{ "a": "src\\users" }', "1:8", "\\u needs four hexadecimal digits, so write paths with /"],
  ['{ "a": "\t" }', "1:8", "a string cannot contain a tab or another control character"],
  ['{ "a" = 1 }', "1:7", "a colon is expected"],
  ["{ # mine\n}", "1:3", "a comment must start with //"],
  ["{ ... }", "1:3", "an ellipsis is not allowed"],
  ["{\u00A0}", "1:2", "the invisible character U+00A0 does not belong here"],
  ["export default {}", "1:1", "this text does not belong here"],
  ["{};", "1:3", "this text does not belong here"],
  ["{ modules: [] }", "1:3", "keys and strings need straight double quotes"],
  ['{ "a": [src/*] }', "1:9", "keys and strings need straight double quotes"],
  ['{ "a": “b” }', "1:8", "keys and strings need straight double quotes"],
])("the config %j is rejected with the specific reason", async ([text, position, reason]) => {
  expect(await problemsOf({ "gqlx.config.json": text })).toContain(
    `gqlx.config.json:${position} error [invalid-config] This is not valid JSON: ${reason}.\n`,
  );
});

test("an empty config is explained", async () => {
  expect(await problemsOf({ "gqlx.config.json": "" })).toMatchInlineSnapshot(`
    "gqlx.config.json error [invalid-config] The file is empty.
      hint: It needs a JSON object: { … }."
  `);
});

test("a repeated key is an error", async () => {
  expect(await problemsOf({ "gqlx.config.json": '{ "modules": ["a"], "modules": ["b"] }' })).toMatchInlineSnapshot(`
    "gqlx.config.json:1:21 error [invalid-config] The key "modules" appears twice.
      gqlx.config.json:1:3 It first appears here.
      hint: Keep one of the two."
  `);
});

test("names that the schema lacks are warnings", async () => {
  expect(
    await problemsOf({
      "@a": "type Query { a: Int } scalar Day",
      "gqlx.config.json": '{ "modules": ["modules/*"], "scalars": { "Dya": "Date" }, "ownDirectives": ["@hidden"] }',
    }),
  ).toMatchInlineSnapshot(`
    "gqlx.config.json:1:42 warning [unused-config] The schema has no scalar "Dya".
      hint: Did you mean "Day"?
    gqlx.config.json:1:77 warning [unused-config] "@hidden" is not one of gqlx's directives.
      hint: Did you mean "hidden"?"
  `);
});

test("two outputs cannot share a path", async () => {
  expect(
    await problemsOf({ "@a": "type Query { a: Int }" }, { server: "modules/a/generated/types.ts" }),
  ).toMatchInlineSnapshot(`
    "gqlx.config.json error [output-clash] Two generated files would be modules/a/generated/types.ts.
      hint: Change "schema", "server" or "output" in the config, or rename a module."
  `);
});

test("the config is found in a parent folder or with --config, and paths are relative to it", () => {
  const project = createProject({
    "@a": "type Query { a: Int }",
    "api/other.json": { modules: ["../modules/*"], server: "s.ts", output: "other" },
  });
  expect(project.run("gqlx", ["build"], { cwd: "modules/a" }).status).toBe(0);
  expect(project.exists("schema.graphql")).toBe(true);
  expect(project.gqlx("build", "--config", "api/other.json").status).toBe(0);
  expect(project.exists("api/schema.graphql")).toBe(true);
  const missing = project.gqlx("build", "--config", "none.json");
  expect(missing.status).toBe(2);
  expect(missing.stderr).toContain('There is no config at "none.json".');
});
