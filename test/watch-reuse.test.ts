import fc from "fast-check";
import { build } from "gqlx";
import { expect, test } from "vitest";
import { createProject } from "./support/project.js";
import { eventually, startWatcher } from "./support/watcher.js";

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
  ],
  mid: [
    ["", "extend type User { color: Color }", "extend type User { edges: [Edge!], color(filter: Filter): Color }"],
    ["", 'extend type Query { me: User @throws(errors: ["Fault"]) }', "extend type Query { me: User }"],
    ["type Shelf { edge: Edge }", "type Shelf { owner: User, color: Color }"],
    ["scalar When type Log { at: When }", "scalar When"],
  ],
  top: [
    ["", "type Book implements Node @inherit { title: String! }", "type Book implements Node @inherit { pages: Int }"],
    ["", "extend enum Color { BLUE }"],
    ["", "input Range { from: Int } extend input Filter { range: Range }"],
    ["extend type Query { shelf: Shelf }", "extend type Query { shelf(filter: Filter): Shelf, when: When }"],
  ],
};
const CONFIGS = [{}, { scalars: { When: "Date" } }, { importExtension: ".ts" }];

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
