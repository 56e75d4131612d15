// Each test does what a hint says, to the letter, and expects a clean build.
import fc from "fast-check";
import { suggestionList } from "graphql/jsutils/suggestionList.js";
import { expect, test } from "vitest";
import { problemsIn, problemsOf } from "../support/problems.js";
import { createProject } from "../support/project.js";

const codeIn = (hint: string) => /`(.*?)`/.exec(hint)[1];

async function hintsOf(project: ReturnType<typeof createProject>) {
  return (await project.build()).diagnostics.map(({ hint }) => hint);
}

test.each([
  ["type Query { a: Int @weight(grams: 3) }", "directive @weight(grams: Int) on FIELD_DEFINITION"],
  ["type Query { a: Int @cost(weight: 1) }", "directive @cost(weight: Int) on FIELD_DEFINITION"],
  [
    'type Query @key(f: "a") @key(f: "b", ok: true) { a(x: Int @key(n: 1)): Int @key(n: 1.5, id: 3) b: Int @key(id: "x") }',
    "directive @key(f: String, ok: Boolean, n: Float, id: ID) repeatable on OBJECT | FIELD_DEFINITION | ARGUMENT_DEFINITION",
  ],
  ["type Query @mark { a: Int } extend type Query @mark", "directive @mark repeatable on OBJECT"],
  [
    "type Query { a: Int @size(of: [[1], [null]], max: 3000000000, none: null) b: Int @size(of: 2) }",
    "directive @size(of: [[Int]!], max: Float, none: String) on FIELD_DEFINITION",
  ],
  ["enum Scope { A B } type Query { a: Int @cache(in: B) }", "directive @cache(in: Scope) on FIELD_DEFINITION"],
  [
    "type LimitBy { a: Int } type Query { a: Int @limit(by: { unit: DAY }, any: 1) b: Int @limit(by: { n: 1 }, any: {}) }",
    "directive @limit(by: LimitBy2, any: LimitAny) on FIELD_DEFINITION enum LimitByUnit { DAY } input LimitBy2 { unit: LimitByUnit, n: Int } scalar LimitAny",
  ],
])("the definition of the unknown directive in %s", async (sdl, definition) => {
  const project = createProject({ "@a": sdl });
  expect((await hintsOf(project)).map(codeIn)).toEqual([definition]);
  project.write({ "@b": definition });
  expect(await problemsIn(project)).toBe("");
});

test.each([
  ["type Query { a: Int @depreciated }", "@depreciated", {}],
  [
    "directive @hidden on OBJECT type Query { t: T } type T { a: Int b: Int @hiden }",
    "@hiden",
    { ownDirectives: ["hidden"] },
  ],
  ["type Books { a: Int } input BookIn { a: Int } type Query { a(x: Bookz): Books }", "Bookz", {}],
  ['enum E @errors { GONE } type Query { a: Int @throws(errors: ["GONE"]) }', '(?<=")GONE', {}],
  ['type Query { a: Int b: Int @audience(only: ["staf"]) }', "staf", { audiences: ["staff"] }],
])("the suggested name for %s", async (sdl, written, config) => {
  const project = createProject({ "@a": sdl }, config);
  const [hint] = await hintsOf(project);
  project.write({ "@a": sdl.replace(new RegExp(written), /^Did you mean "(.*)"\?$/.exec(hint)[1]) });
  expect(await problemsIn(project)).toBe("");
});

test.each([
  ['type Query { a: Int b: Int @audience(only: ["public", "staff", "ops"]) }', {}],
  ['type Query { a: Int b: Int @audience(only: ["partners"]) }', { audiences: ["web"] }],
  [
    "directive @auth on OBJECT directive @model on OBJECT directive @core on OBJECT type Query { a: Int }",
    { ownDirectives: ["core"] },
  ],
])("the setting for %s", async (sdl, config) => {
  const project = createProject({ "@a": sdl }, config);
  const [hint] = await hintsOf(project);
  const setting = JSON.parse(`{ ${/"\w+": \[.*?\]/.exec(hint)[0]} }`);
  project.write({ "gqlx.config.json": { modules: ["modules/*"], ...config, ...setting } });
  expect(await problemsIn(project)).toBe("");
});

test.each([
  ["errors", "type Query { a: E } enum E { A @error(status: 404) }", "enum E"],
  ["inherit", "type Query { a: T } interface I { a: Int } type T implements I { b: Int }", "type T implements I"],
  ["hidden", "type Query { a: T } type H @gqlx_hidden { a: Int } type T { a: Int h: H }", "h: H"],
  ["sortable", "type Query { a: [T!]! @paginate(orderBy: ID_ASC) } type T { id: Int }", "type T"],
])("gqlx's directive, if ownDirectives has %s", async (name, sdl, place) => {
  const project = createProject({ "@a": sdl, "@own": `directive @${name} on SCHEMA` }, { ownDirectives: [name] });
  const [hint] = await hintsOf(project);
  project.write({ "@a": sdl.replace(place, `${place} ${/@\w+/.exec(hint)[0]}`) });
  expect(await problemsIn(project)).toBe("");
});

test.each(["items: [Item!]!", "items: ItemConnection!"])("the field for an implementer with %s", async (field) => {
  const sdl = `type Item { id: ID! } interface List { items: [Item!]! @paginate }
    type Query { a: Shelf } type Shelf implements List { ${field} }`;
  const project = createProject({ "@a": sdl });
  const hints = await hintsOf(project);
  expect(hints).toHaveLength(1);
  project.write({ "@a": sdl.replace(`{ ${field} }`, `{ ${codeIn(hints[0])} }`) });
  expect(await problemsIn(project)).toBe("");
});

test("the extension for a field that a third module adds to an interface", async () => {
  const extension = "extend interface Node { tags(first: Int = 3): [String!] }";
  const project = createProject({
    "@a": "interface Node { id: ID } type Query { a: Node }",
    "@b": "type UserCore implements Node @core { id: ID }",
    "@c": extension,
  });
  const [hint] = await hintsOf(project);
  project.write({ "@c": `${extension} ${codeIn(hint)}` });
  expect(await problemsIn(project)).toBe("");
});

test("an interface's core is a known name, although it cannot be an error's details", async () => {
  const sdl =
    'interface NodeCore @core { id: ID } enum E @errors { A @error(details: "NodeCore") } type Query { a: Int }';
  expect(await problemsOf({ "@a": sdl })).toContain('[wrong-kind] "NodeCore" cannot be the details of an error.');
});

test("a repeated key in a package.json is shown where its value counts", async () => {
  const problems = await problemsOf({
    "@a": "type Query { a: Int }",
    "@b": "extend type Query { b: Int }",
    "modules/a/package.json": { name: "same" },
    "modules/b/package.json": '{ "name": "other",\n"name": "same" }',
  });
  expect(problems).toContain('modules/b/package.json:2:9 error [invalid-package] Two packages are named "same".');
});

test("an unknown name is one problem, with its other places counted", async () => {
  const uses = '(x: Money): Money @weight @throws(errors: ["Nope", "E.NOPE"]) @audience(only: ["staff"])';
  const fields = Array.from({ length: 90 }, (_, index) => `f${index}${uses}`).join("\n");
  expect(
    await problemsOf({
      "@a": 'enum E @errors { A @error(details: "Money") }',
      "@b": `type Query {\n${fields}\n}\nextend type Gone { a: Int }\nextend type Gone { b: Int }`,
    }),
  ).toMatchInlineSnapshot(`
    "@a:1:36 error [unknown-type] Unknown type "Money". It is used in 180 other places.
      @b:2:7 It is also used here.
      @b:2:15 It is also used here.
      @b:3:7 It is also used here.
      hint: Define it in one module with \`type Money\`.
    @b:2:21 error [unknown-directive] Unknown directive @weight. It is used in 89 other places.
      @b:3:21 It is also used here.
      @b:4:21 It is also used here.
      @b:5:21 It is also used here.
      hint: Define it in any module: \`directive @weight on FIELD_DEFINITION\`.
    @b:2:46 error [unknown-error] Unknown error catalog "Nope". It is used in 89 other places.
      @b:3:46 It is also used here.
      @b:4:46 It is also used here.
      @b:5:46 It is also used here.
      hint: A catalog is an enum marked @errors.
    @b:2:54 error [unknown-error] "E" has no error "NOPE". It is used in 89 other places.
      @b:3:54 It is also used here.
      @b:4:54 It is also used here.
      @b:5:54 It is also used here.
      hint: Add it to the catalog, or remove it here.
    @b:2:82 error [unknown-audience] Unknown audience "staff". It is used in 89 other places.
      @b:3:82 It is also used here.
      @b:4:82 It is also used here.
      @b:5:82 It is also used here.
      hint: List all audiences in the config: "audiences": ["public", "staff"].
    @b:93:13 error [unknown-type] "Gone" is extended, but no module defines it. It is used in 1 other place.
      @b:94:13 It is also used here.
      hint: Define it in one module with \`type Gone\`."
  `);
});

test("a misspelt type gets the suggestion that graphql would give", async () => {
  const name = fc.string({ unit: fc.constantFrom(..."aAbc1"), minLength: 2, maxLength: 9 }).map((text) => `T${text}`);
  const [names] = fc.sample(fc.uniqueArray(name, { minLength: 300, maxLength: 300 }), { seed: 5, numRuns: 1 });
  const [defined, unknown] = [names.slice(0, 60), names.slice(60)];
  const fields = unknown.map((type, index) => `f${index}: ${type}`);
  const project = createProject({
    "@a": `type Query { ${fields} } ${defined.map((type) => `scalar ${type}`).join(" ")}`,
  });
  const suggested = (await hintsOf(project)).map((hint) => /^Did you mean "(\w+)"/.exec(hint)?.[1]);
  const candidates = [...defined, "Query", "Int", "ID", "Float", "String"];
  expect(suggested).toEqual(unknown.map((type) => suggestionList(type, candidates)[0]));
  expect(new Set(suggested).size).toBeGreaterThan(30);
});
