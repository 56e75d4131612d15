// Builds a small project and saves V8's code cache, so that the CLI starts faster for users.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { load, loaded } from "../bin/load.js";

const SDL = {
  a: `"""
    A node
    """
    interface Node { id: ID! }
    type UserCore implements Node @core { id: ID!, "Shown" name: String @deprecated(reason: "old"), key: Int @hidden }
    directive @tag(names: [String!]) on FIELD_DEFINITION
    scalar Date
    union Hit = User
    enum Order { UP DOWN }
    input Filter { order: Order = UP, since: Date }
    type Query { search(filter: Filter = { order: DOWN }): [Hit!]! @tag(names: ["a"]) }`,
  b: `enum Failure @errors(base: 1) { "404: No {id}" GONE }
    extend type User { friends(first: Int = 1): [Node] @throws(errors: ["Failure"]) }`,
};

const root = mkdtempSync(join(tmpdir(), "gqlx-warm-up-"));
writeFileSync(join(root, "package.json"), "{}");
const clients = [
  { documents: "page.ts", output: "gql" },
  { documents: "page.ts", output: "masked", masking: true, schema: "remote.graphql" },
];
writeFileSync(
  join(root, "remote.graphql"),
  `interface Node { id: ID! } type User implements Node { id: ID!, friends(first: Int = 1): [Node] }
  type Bot implements Node { id: ID! } union Hit = User | Bot input Filter { "Shown" since: Int } enum Order { UP }
  type Query { search(filter: Filter): [Hit!]! }`,
);
const codegen = {
  generates: { "types.ts": { plugins: ["typescript", "typescript-resolvers"] } },
  finished: Object.keys(SDL),
};
writeFileSync(join(root, "gqlx.config.json"), JSON.stringify({ modules: ["modules/*"], clients, codegen }));
writeFileSync(
  join(root, "page.ts"),
  'import { graphql } from "./gql/index.js";\nexport const page = ' +
    "graphql(`query Page($filter: Filter) { search(filter: $filter) { ...Row } } fragment Row on User { friends(first: 2) { __typename id } }`);",
);
for (const [name, sdl] of Object.entries(SDL)) {
  mkdirSync(join(root, "modules", name), { recursive: true });
  writeFileSync(join(root, "modules", name, "schema.graphql"), sdl);
}

// V8 refuses a cache that was saved under other flags, and a user's run loads the bundles before it sets any.
process.getBuiltinModule("node:v8").setFlagsFromString = () => {};
process.argv.splice(2, 0, "build", "--quiet", "--config", root);
load("cli");
process.on("exit", () => {
  for (const { compiled, script } of loaded.values()) writeFileSync(compiled, script.createCachedData());
  rmSync(root, { recursive: true });
});
