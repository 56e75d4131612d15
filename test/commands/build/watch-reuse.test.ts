import { linkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { build } from "gqlx";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { eventually, startWatcher } from "../../support/watcher.js";

/** Each slot of a module holds one of its texts. Most of them show in another module's generated files. */
const SLOTS = {
  low: [
    [
      "type User { id: ID! }",
      '"A user" type User { id: ID!, nick: String }',
      "type UserCore @core { id: ID! }",
      "type User { message: String }",
      'type User @model(type: "./row.ts#Row") { id: ID! }',
    ],
    [
      "interface Node { id: ID! }",
      "interface Node @resolver { id: ID! }",
      "interface Node { id: ID!, label(short: Boolean): String }",
    ],
    ["type Edge { node: Node }", "type Edge { node: Node @resolver }"],
    ["enum Color { RED }", "enum Color @errors { RED }", 'enum Color @errors { RED @error(code: "red") }'],
    ["input Filter { id: ID }", "input Filter @oneOf { id: ID }"],
    ["enum Fault @errors { A }", 'enum Fault @errors(includes: ["StandardError"]) { A }'],
    ["type Query { node(filter: Filter): Node }", "type Query { node: Node, edge: Edge }"],
    ["", "scalar When"],
    ["directive @tag(by: Filter) on OBJECT", "directive @tag(by: Filter) on OBJECT schema { query: Query }"],
    [
      "type Tag @sortable { name: String }",
      "type TagCore @core @sortable @property(case: SNAKE_CASE) { fullName: String }",
    ],
  ],
  mid: [
    ["", "extend type User { color: Color }", "extend type User { edges: [Edge!], color(filter: Filter): Color }"],
    ["", 'extend type Query { me: User @throws(errors: ["Fault"]) }', "extend type Query { me: User }"],
    ["type Shelf { edge: Edge }", "type Shelf { owner: User, color: Color }"],
    ["scalar When type Log { at: When }", "scalar When"],
    [
      "extend type Query { tags: [Tag!]! @paginate }",
      "extend type Query { tags(userId: ID): [Tag!]! @tag2 } directive @tag2 on FIELD_DEFINITION",
    ],
  ],
  top: [
    ["", "type Book implements Node @inherit { title: String! }", "type Book implements Node @inherit { pages: Int }"],
    ["", "extend enum Color { BLUE }"],
    ["", "input Range { from: Int } extend input Filter { range: Range }"],
    ["extend type Query { shelf: Shelf }", "extend type Query { shelf(filter: Filter): Shelf, when: When }"],
  ],
};
const CONFIGS = [{}, { scalars: { When: "Date" } }, { importExtension: ".ts" }, { ownDirectives: ["http"] }];

test.each(["folders", "packages"])("the files that a watcher keeps for %s are those of a fresh build", async (kind) => {
  const manifests = {
    "modules/low/package.json": { name: "low" },
    "modules/mid/package.json": { name: "mid", dependencies: { low: "*" } },
    "modules/top/package.json": { name: "top", dependencies: { low: "*", mid: "*" } },
  };
  const chosen = Object.fromEntries(
    Object.entries(SLOTS).map(([name, slots]) => [name, slots.map(([first]) => first)]),
  );
  const sdlOf = (name: string) => ({ [`@${name}`]: chosen[name].join("\n") });
  const start = Object.assign(
    { "modules/low/row.ts": "export type Row = {};" },
    kind === "packages" && manifests,
    ...Object.keys(SLOTS).map(sdlOf),
  );
  const [watched, fresh] = [createProject(start), createProject(start)];
  const watcher = startWatcher(watched);
  await watcher.prints("Watching for changes.");

  const choices = Object.entries(SLOTS).flatMap(([name, slots]) =>
    slots.flatMap((texts, slot) => texts.map((text) => ({ name, slot, text }))),
  );
  const edits = fc.sample(fc.noBias(fc.constantFrom(...choices, ...CONFIGS.map((config) => ({ config })))), {
    seed: 4,
    numRuns: 120,
  });
  const paths = Object.keys(SLOTS).flatMap((name) =>
    ["types", "resolvers"].map((file) => `modules/${name}/generated/${file}.ts`),
  );
  for (const edit of edits) {
    if (!edit.config) chosen[edit.name][edit.slot] = edit.text;
    const files = edit.config ? { "gqlx.config.json": { modules: ["modules/*"], ...edit.config } } : sdlOf(edit.name);
    for (const project of [watched, fresh]) project.write(files);
    expect((await build({ cwd: fresh.root, cache: false })).diagnostics).toEqual([]);
    const expected = ["generated/schema.ts", ...paths].map(fresh.read);
    await eventually(() => expect(["generated/schema.ts", ...paths].map(watched.read)).toEqual(expected));
  }
});

test("a file that is not parsed again follows the config and the other modules", async () => {
  const project = createProject({
    "@a": "type Query { user: UserCore, key: Int } type Secret @hidden { id: ID }",
    "@b": "type UserCore @core { id: ID }",
  });
  const watcher = startWatcher(project);
  await watcher.prints("Watching for changes.");
  expect(project.read("schema.graphql")).toContain("user: User\n");
  await watcher.after(() => project.write({ "@b": "type UserCore { id: ID }" }));
  expect(project.read("schema.graphql")).toContain("user: UserCore\n");
  await watcher.after(
    () => project.write({ "gqlx.config.json": { modules: ["modules/*"], ownDirectives: ["hidden"] } }),
    "Unknown directive @hidden.",
  );
});

test("a write that keeps a settled file's size and modification time is seen, even without an event", async () => {
  const project = createProject({ "@a": "type Query { a: Int }", "@b": "type B { b: Int }" });
  const [path, alias] = [project.path("@a"), join(createProject({}).root, "alias")];
  // A write through another hard link tells the watched folder nothing.
  linkSync(path, alias);
  utimesSync(path, 1e9, 1e9);
  await sleep(2100);
  const watcher = startWatcher(project);
  await watcher.prints("Watching for changes.");
  writeFileSync(alias, "type Query { z: Int }");
  utimesSync(alias, 1e9, 1e9);
  await sleep(2100);
  await watcher.after(() => project.write({ "@b": "type B { c: Int }" }));
  expect(project.read("schema.graphql")).toContain("z: Int");
});
