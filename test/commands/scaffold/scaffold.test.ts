import { chmodSync, cpSync, lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checks, jsonLines } from "../../support/generated-code.js";
import { checkout, createProject, strictOptions } from "../../support/project.js";

const FILE = "modules/a/resolvers.ts";
const IMPORT = 'import type { Resolvers } from "./generated/resolvers.js";\n';
const tsconfig = (more = {}) => ({
  compilerOptions: { ...strictOptions, noUnusedParameters: true, rootDir: ".", outDir: "dist", ...more },
});
const stubsIn = (text) => [...text.matchAll(/Not implemented: ([\w.]+)/g)].map(([, name]) => name);

function scaffold(project, ...flags) {
  const { status, stdout, stderr } = project.gqlx("scaffold", "--format", "json", ...flags);
  expect(stderr).toBe("");
  const diagnostics = JSON.parse(stdout).diagnostics.map(
    ({ file, line, column, message, hint }) => `${[file, line, column].filter(Boolean).join(":")} ${message} ${hint}`,
  );
  return { status, diagnostics };
}

test.each([false, true])(
  "every kind of stub compiles, starts and fails with a clear error (strict: %s)",
  async (strict) => {
    const project = createProject(
      {
        "tsconfig.json": tsconfig({ paths: { "~/*": ["./*"] } }),
        "@a": `scalar When  scalar Json
        enum Role @model(type: "../../db.ts#Level") { ADMIN GUEST }
        type User @model(type: "~/db.js#Row") { id: ID! name: String! age: Int! }
        interface Named { label(short: Boolean): String }
        type Pet implements Named @inherit { id: ID }
        union Hit @resolver = User | Pet
        type Query { user: User hit: Hit at(when: When = "now"): When echo(role: Role = ADMIN): Role }
        type Subscription { tick: Int! }`,
        "db.ts": "export type Level = 1 | 2; export interface Row { id: string; age: string }",
      },
      { strict, scalars: { When: "Date" } },
    );
    expect(scaffold(project)).toEqual({
      status: 0,
      diagnostics: [
        `modules/a/schema.graphql:2:14 The enum "Role" has no internal value yet for ADMIN and GUEST. Replace each placeholder in ${FILE} with a value of the enum's model.`,
      ],
    });
    expect(stubsIn(project.read(FILE)).join(" ")).toBe(
      "Hit.__resolveType Named.label Query.user Query.hit Query.at Query.echo Role.ADMIN Role.GUEST Subscription.tick User.name User.age When.serialize When.parseValue When.parseLiteral When.parseLiteral",
    );
    const printed = await project.use(`${checks}
    import { createSchema } from "./generated/schema.js";
    import { resolvers } from "./modules/a/resolvers.js";
    await show(createSchema({ resolvers: { a: resolvers } }), "{ user { id } }");
    resolvers.Query.echo = (_, { role }) => role;
    await show(createSchema({ resolvers: { a: resolvers } }), "{ echo }");
    await show(createSchema({ resolvers: { a: resolvers } }), '{ at(when: "then") }');`);
    expect(jsonLines(printed)).toEqual([
      ["Not implemented: Query.user"],
      ["Not implemented: Role.ADMIN"],
      [expect.stringMatching(/^Argument .*when.* has invalid value/)],
    ]);
    expect(scaffold(project).diagnostics).toHaveLength(1);
  },
);

test("a dry run prints the manual's example as a diff, and writes nothing", () => {
  const project = createProject({ "@users": "type Query { greeting(name: String!): String! }" });
  const before = readdirSync(project.path("modules"), { recursive: true });
  const { stdout, stderr } = project.gqlx("scaffold", "--dry-run");
  const example = /```ts \S+\n([^`]+)```/.exec(readFileSync(join(checkout, "docs/schema/scaffold.md"), "utf8"))[1];
  expect(stdout).toBe(
    `--- /dev/null\n+++ b/modules/users/resolvers.ts\n@@ -0,0 +1,9 @@\n${example.replace(/.*\n/g, "+$&")}`,
  );
  expect(stderr).toBe("Would add 1 stub in 1 file and update 4 generated files. Nothing was written.\n");
  expect(readdirSync(project.path("modules"), { recursive: true })).toEqual(before);
  expect(project.exists("schema.graphql")).toBe(false);
});

test.each([
  [{ output: ".", importExtension: "" }, "modules/a/a.resolvers.ts", "./resolvers"],
  [{ output: "src/gen", importExtension: ".ts" }, "modules/a/src/resolvers.ts", "./gen/resolvers.ts"],
  [{ modules: ["modules/*/schema.graphql"] }, "modules/a/a.resolvers.ts", "./generated/a/resolvers.js"],
])("with %j the file is %s", (config, file, specifier) => {
  const project = createProject({ "@a": "type Query { a: Int }" }, config);
  expect(project.gqlx("scaffold").stdout).toBe(
    `Created ${file} (1 stub)\nAdded 1 stub in 1 file and updated 4 generated files.\n`,
  );
  expect(project.read(file)).toContain(`from "${specifier}";`);
});

test("follows imports and links, in each file's style and with its mode", () => {
  const project = createProject(
    {
      "tsconfig.json": tsconfig(),
      "@a": "scalar When type Query { a: Int b: Int c: When }",
      [FILE]: `import type { GraphQLScalarType } from "graphql";\n${IMPORT}import Query from "./query.js"; // ours
export type Error = GraphQLScalarType;
const map = { Query } satisfies Resolvers;
export { map as resolvers };\n`,
      "modules/a/real.ts":
        "const more = { 'b': () => 2 }\r\nexport default {\r\n\t...more,\r\n\ta() { return 1 } // one\r\n}\r\n",
    },
    { scalars: { When: "Date" } },
  );
  project.link("modules/a/query.ts", "real.ts");
  chmodSync(project.path("modules/a/real.ts"), 0o764);
  expect(scaffold(project)).toEqual({ status: 0, diagnostics: [] });
  expect(project.read("modules/a/query.ts")).toBe(
    "const more = { 'b': () => 2 }\r\nexport default {\r\n\t...more,\r\n\ta() { return 1 }, // one\r\n\tc: () => {\r\n\t\tthrow new Error('Not implemented: Query.c')\r\n\t}\r\n}\r\n",
  );
  expect(lstatSync(project.path("modules/a/query.ts")).isSymbolicLink()).toBe(true);
  expect(statSync(project.path("modules/a/real.ts")).mode & 0o777).toBe(0o764);
  expect(project.tsc("-p", ".").output).toBe("");
});

test("leaves what it cannot edit safely, and reports unexpected resolvers", () => {
  const maps = {
    a: "export const resolvers = { Query: { ;",
    b: "export default {};",
    c: "const make = () => ({});\nexport const resolvers = make();",
    d: "export const resolvers = { Query: { ...JSON.parse('{}') } };",
    e: "const both = {};\nexport const resolvers = { Query: both, E: both };",
    f: "export const resolvers = {\r\n  Query: { f() {}, a() {}, old() {} },\r\n  Gone: {},\r\n};",
    g: "const Query: { x?: 1 } = {};\nexport const resolvers = { Query };",
  };
  const project = createProject();
  for (const [name, code] of Object.entries(maps))
    project.write({ [`@${name}`]: `extend type Query { ${name}: Int }`, [`modules/${name}/resolvers.ts`]: code });
  project.write({ "modules/e/more.graphql": "type E { id: ID }" });
  const { status, diagnostics } = scaffold(project);
  expect(status).toBe(1);
  expect(diagnostics.join("\n").replaceAll("No stubs were added here: ", "")).toMatchInlineSnapshot(`
    "modules/a/resolvers.ts:1:37 the file has a syntax error (Property assignment expected). Fix it and scaffold again. Required: Query.a.
    modules/b/resolvers.ts the file does not export "resolvers". Add \`export const resolvers: Resolvers = {};\` and scaffold again. Required: Query.b.
    modules/c/resolvers.ts:2:26 this is not an object literal. Add by hand: Query.c.
    modules/d/resolvers.ts:1:40 this expression may already supply resolvers, which a stub would replace. Add by hand: Query.d.
    modules/e/resolvers.ts:1:14 several types or modules share this object. Add by hand: Query.e.
    modules/g/resolvers.ts:1:26 the object's declared type does not allow the missing keys. Add by hand: Query.g.
    modules/f/resolvers.ts:2:20 "Query.a" belongs to the module "a". Move it to modules/a/resolvers.ts: createSchema refuses it here.
    modules/f/resolvers.ts:2:28 "Query.old" is not in the schema. Remove it, or rename it: createSchema refuses it here.
    modules/f/resolvers.ts:3:3 "Gone" is not in the schema. Remove it, or rename it: createSchema refuses it here."
  `);
  for (const [name, code] of Object.entries(maps)) expect(project.read(`modules/${name}/resolvers.ts`)).toBe(code);
});

test("says so when a model cannot be resolved, and does not guess", () => {
  const types = ["Absent", "Heir", "Holder"].map(
    (name) => `type ${name} @model(type: "../../db.ts#${name}") { id: ID! n: Int! }`,
  );
  const project = createProject({
    "@a": `type Query { a: Int }\n${types.join("\n")}`,
    "db.ts":
      'import type { Base } from "orm"; export interface Heir extends Base {} export type Holder = { id: Base };',
  });
  const { status, diagnostics } = scaffold(project);
  expect(status).toBe(1);
  expect(diagnostics.map((diagnostic) => diagnostic.split(",")[0])).toMatchInlineSnapshot(`
    [
      "modules/a/schema.graphql:2:26 TypeScript cannot resolve the model of "Absent"",
      "modules/a/schema.graphql:3:24 TypeScript cannot resolve a base type of the model of "Heir"",
      "modules/a/schema.graphql:4:26 TypeScript cannot resolve the property "id" in the model of "Holder"",
    ]
  `);
  expect(stubsIn(project.read(FILE))).toEqual(["Query.a"]);
});

test("reads a model from a package that is not built, in a dry run before any build", () => {
  const project = createProject({
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": { ...tsconfig({ paths: { db: ["./modules/a/db.ts"] } }), include: ["modules"] },
    "@a": `type Query { a: User } type User @model(type: "db#Row") { id: ID! name: String! }`,
    "modules/a/db.ts": 'export type { Row } from "@x/db";',
    "db/package.json": { name: "@x/db", type: "module", exports: "./dist/index.js" },
    "db/tsconfig.json": tsconfig({ rootDir: "src", composite: true, paths: { "~id": ["./src/id.ts"] } }),
    "db/src/index.ts": 'import type { Id } from "~id"; export interface Row { id: Id }',
    "db/src/id.ts": "export type Id = string;",
  });
  project.link("node_modules/@x/db", project.path("db"));
  const { status, stdout, stderr } = project.gqlx("scaffold", "--dry-run");
  expect(status, stderr).toBe(0);
  expect(stubsIn(stdout)).toEqual(["Query.a", "User.name"]);
});

test("finds nothing to add in the example workspace", () => {
  const project = createProject();
  cpSync(join(checkout, "fixtures/shop"), project.root, {
    recursive: true,
    filter: (path) => !/(node_modules|dist)$/.test(path),
  });
  for (const name of readdirSync(project.path("packages")))
    project.link(`node_modules/@shop/${name}`, project.path(`packages/${name}`));
  expect(project.gqlx("scaffold").output).toBe("Added 0 stubs in 0 files and updated 0 generated files.\n");
});

test("any map keeps its bytes and compiles, and a second run changes nothing", () => {
  const encodings = {
    utf8: (text) => Buffer.from(text),
    marked: (text) => Buffer.from(`\uFEFF${text}`),
    latin1: (text) => Buffer.from(text, "latin1"),
    little: (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    big: (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  };
  const layout = fc.record({
    gap: fc.constantFrom("", " ", "\n", "\n\t", " /* é }, */ ", " // é 😀 },\n    "),
    comma: fc.constantFrom("", ","),
    newline: fc.constantFrom("\n", "\r\n"),
    encoding: fc.constantFrom(...Object.keys(encodings)),
    written: fc.subarray(["x: () => 1", "y() { return 2; }", '...{ "z": () => 3 }']),
    position: fc.constantFrom("inline", "constant", "absent"),
    form: fc.constantFrom(
      "export const resolvers: Resolvers = MAP;",
      "export const resolvers = MAP satisfies Resolvers",
      "const resolvers = (MAP) as Resolvers; export { resolvers };",
    ),
  });
  const project = createProject({ "tsconfig.json": tsconfig(), "@q": "type Query { a: Int }" });
  const files = fc.sample(layout, { seed: 5, numRuns: 60 }).map(({ gap, comma, written, position, ...how }, index) => {
    const object = (items) => `{${gap}${items.join(`,${gap}`)}${items.length > 0 ? comma : ""}${gap}}`;
    const [type, fields] = [`T${index}`, object(written)];
    const map = object({ inline: [`${type}: ${fields}`], constant: [type], absent: [] }[position]);
    const text = `// é\n${IMPORT}${position === "constant" ? `const ${type} = ${fields};\n` : ""}${how.form.replace("MAP", map)}`;
    const [path, bytes] = [
      `modules/m${index}/resolvers.ts`,
      encodings[how.encoding](text.replaceAll("\n", how.newline)),
    ];
    const sdl = `type ${type} { x: Int @resolver y: Int @resolver z: Int @resolver w: Int @resolver } type U${index} { v: Int @resolver }`;
    project.write({ [`@m${index}`]: sdl, [path]: bytes });
    return { path, bytes, missing: 5 - (position === "absent" ? 0 : written.length) };
  });
  const read = () => files.map(({ path }) => readFileSync(project.path(path)));

  expect(scaffold(project)).toEqual({ status: 0, diagnostics: [] });
  const first = read();
  for (const [index, { path, bytes, missing }] of files.entries()) {
    const kept = first[index].reduce((count, byte) => count + Number(byte === bytes[count]), 0);
    expect(kept, path).toBe(bytes.length);
    expect(stubsIn(first[index].toString("latin1").replaceAll("\0", "")), path).toHaveLength(missing);
  }
  expect(project.tsc("-p", ".").output).toBe("");
  expect(scaffold(project)).toEqual({ status: 0, diagnostics: [] });
  expect(read()).toEqual(first);
});

test("a build does not load ts-morph", () => {
  const project = createProject({
    "@a": "type Query { a: Int }",
    "spy.cjs":
      'process.on("exit", () => console.log(Object.keys(require.cache).some((path) => path.includes("ts-morph"))));',
  });
  const loads = (command) =>
    project.run("gqlx", [command], { env: { NODE_OPTIONS: "-r ./spy.cjs" } }).stdout.endsWith("true\n");
  expect([loads("build"), loads("scaffold")]).toEqual([false, true]);
});
