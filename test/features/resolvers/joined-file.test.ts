import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const SERVE = `import { graphql } from "graphql";
import { resolvers } from "./generated/resolvers.js";
import { createSchema } from "./generated/schema.js";
const ask = async (source: string) => console.log(JSON.stringify(await graphql({ schema: createSchema({ resolvers }), source })));
`;
const CONFIG = { resolvers: "generated/resolvers.ts", strict: true };

test("the file joins resolvers files, lists of maps and resolvers folders", async () => {
  const project = createProject(
    {
      "@boats": "type Boat { name: String!, loud: String! @resolver } type Query { boat: Boat!, default: Int! }",
      "modules/boats/resolvers/Query/boat.ts": 'export const boat = () => ({ name: "ida" });',
      "modules/boats/resolvers/Query/boat.test.ts": "export {};",
      "modules/boats/resolvers/Query/default.ts": "export default () => 7;",
      "modules/boats/resolvers/Boat.ts":
        "export const Boat = { loud: (boat: { name: string }) => boat.name.toUpperCase() };",
      "modules/boats/resolvers/helpers.ts": "export const helpers = 1;",
      "@sea-tides": "extend type Query { high: Int!, low: Int! }",
      "modules/sea-tides/resolvers.ts":
        "export const resolvers = [{ Query: { high: () => 9 } }, { Query: { low: () => 1 } }] as const;",
      "@wind": "extend type Query { wind: Int! }",
      "modules/wind/resolvers/index.ts": "export const resolvers = { Query: { wind: () => 4 } };",
      "@plain": "type Plain { id: ID }",
    },
    CONFIG,
  );
  expect(await project.use(`${SERVE} await ask("{ boat { loud } default high low wind }");`)).toBe(
    '{"data":{"boat":{"loud":"IDA"},"default":7,"high":9,"low":1,"wind":4}}',
  );
  expect((await project.build()).diagnostics).toEqual([]);
  project.write({ "@sea-tides": "extend type Query { high: Int!, low: Int!, next: Int! }" });
  expect(project.gqlx("scaffold").stderr).toMatch(/is a list of maps[\s\S]*Query\.next/);
});

test("check notices a new resolver file, and a misnamed file gets a warning", () => {
  const project = createProject({ "@a": "type Query { a: Int }", "modules/a/resolvers/notes.md": "" }, CONFIG);
  expect(project.gqlx("build").status).toBe(0);
  project.write({
    "modules/a/resolvers/Query/a.ts": "export const a = () => 1;",
    "modules/a/resolvers/Query/b.ts": "export const b = () => 1;",
  });
  const { status, stderr } = project.gqlx("check");
  expect(status).toBe(1);
  expect(stderr).toContain('the module "a" has no resolver for "Query.b"');
});

test("scaffold adds files to a resolvers folder", async () => {
  const sdl =
    "type Boat { loud(times: Int): String } type Query { boat: Boat, delete: Int } type Subscription { moved: Int }";
  const project = createProject(
    { "@a": sdl, "modules/a/resolvers/Query/boat.ts": "export const boat = () => ({});" },
    CONFIG,
  );
  const { stdout, status } = project.gqlx("scaffold");
  expect(status).toBe(0);
  expect(stdout.match(/modules\/\S+/g)).toEqual(
    ["Boat.ts", "Query/delete.ts", "Subscription/moved.ts"].map((file) => `modules/a/resolvers/${file}`),
  );
  expect(project.gqlx("check").status).toBe(0);
  expect(await project.use(`${SERVE} await ask("{ delete }");`)).toContain("Not implemented: Query.delete");
});

test("a module's entry can put its generated files among the sources", async () => {
  const modules = [{ path: "schema/*.graphql", output: "src/generated" }];
  const project = createProject(
    { "schema/tides.graphql": "type Query { high: Int }" },
    { modules, server: "src/generated/schema.ts" },
  );
  expect(project.gqlx("scaffold").stdout).toContain("Created src/tides.resolvers.ts");
  expect(project.exists("src/generated/tides/types.ts")).toBe(true);
  expect(project.tsc("--noEmit", "--rootDir", "src").output).toBe("");
});
