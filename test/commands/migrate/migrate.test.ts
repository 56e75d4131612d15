import { join } from "node:path";
import { expect, test } from "vitest";
import { comparison, createCodegenProject } from "../../support/codegen.js";
import { createLibraryServer } from "../../support/library-server.js";
import { checkout, createProject } from "../../support/project.js";

function commit(project) {
  project.write({ ".gitignore": "node_modules\ndist\n" });
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Start"]])
    expect(project.run("git", [...identity, ...args]).status).toBe(0);
}

const changedFiles = (project) =>
  project
    .run("git", ["status", "--porcelain", "-uall"])
    .stdout.split("\n")
    .flatMap((line) => line.slice(3) || [])
    .sort();

function migrate(project, ...flags: string[]) {
  const { status, output } = project.gqlx("migrate", "--no-typecheck", ...flags);
  expect(status, output).toBe(0);
  return output;
}

const PLUGINS = ["typescript", "typescript-resolvers"];
const SDL = "type Query { ferry(name: String!): Ferry } type Ferry { name: String! }";

function projectWith(files) {
  const project = createProject({ "src/ferries.graphql": SDL, ...files });
  project.remove("gqlx.config.json");
  return project;
}

test("a server answers as before after each step, and the first step changes no source file", () => {
  const { project, answers } = createLibraryServer();
  commit(project);
  const before = answers();

  migrate(project);
  expect(changedFiles(project).filter((file) => !file.includes("generated/"))).toEqual([
    "codegen.ts",
    "gqlx.config.json",
    "package.json",
    "schema.graphql",
  ]);
  expect(JSON.parse(project.read("package.json")).scripts.codegen).toBe("gqlx build");
  expect(answers()).toEqual(before);

  for (const modules of [["loans"], []]) {
    commit(project);
    migrate(project, "--finish", ...modules);
    expect(project.read("src/modules/loans/resolvers.ts")).toContain("./generated/resolvers.js");
    expect(project.read("src/modules/catalog/resolvers.ts").includes("generated/graphql.js")).toBe(modules.length > 0);
    expect(answers()).toEqual(before);
    expect(project.gqlx("check").status).toBe(0);
  }
  expect(project.read("src/schema.ts")).toContain("createSchema(");
  expect(JSON.parse(project.read("gqlx.config.json"))).not.toHaveProperty("codegen");
});

test("--dry-run prints the change and writes nothing", () => {
  const { project } = createLibraryServer();
  commit(project);
  expect(migrate(project, "--dry-run")).toContain('+    "codegen": "gqlx build"');
  expect(changedFiles(project)).toEqual([]);
});

test.each([
  ["an uncommitted change", "codegen.ts", (text) => `${text}// edited\n`, "codegen.ts"],
  ["invalid SDL", "src/modules/loans/schema.graphql", (text) => `${text} type Fine { sum: Munny }`, "Munny"],
])("%s stops the migration, and nothing is changed", (_, file, edit, message) => {
  const { project } = createLibraryServer();
  commit(project);
  project.write({ [file]: edit(project.read(file)) });
  const { status, output } = project.gqlx("migrate", "--no-typecheck");
  expect(output).toContain(message);
  expect(status).toBe(1);
  expect(changedFiles(project)).toEqual([file]);
});

test("outputs for clients stay in Codegen's config, with its comments, and a dropped option is named", () => {
  const client = "  # For the web app\n  web/api.ts:\n    documents: web/*.graphql\n    preset: client\n";
  const server = `  src/types.ts:\n    plugins: [${PLUGINS}]\n    config: { wrapFieldDefinitions: true }\n`;
  const project = projectWith({ "codegen.yml": `schema: src/*.graphql\ngenerates:\n${server}${client}` });
  const output = migrate(project);
  expect(output).toContain("wrapFieldDefinitions");
  expect(project.read("codegen.yml")).toBe(`schema: src/*.graphql\ngenerates:\n${client}`);
  expect(project.read("src/types.ts")).toContain("QueryFerryArgs");
});

test("each server gets its own config, also when the command runs in a subfolder", () => {
  const output = (name) => [`${name}/src/types.ts`, { schema: `${name}/src/*.graphql`, plugins: PLUGINS }];
  const project = projectWith({
    "codegen.json": { generates: Object.fromEntries(["sea", "rail"].map(output)) },
    "sea/package.json": { name: "sea" },
    "sea/src/schema.graphql": SDL,
    "rail/package.json": { name: "rail" },
    "rail/src/schema.graphql": "type Query { trains: Int }",
  });
  expect(project.run("gqlx", ["migrate", "--no-typecheck"], { cwd: "sea" }).status).toBe(0);
  expect(["sea", "rail"].map((name) => project.read(`${name}/src/types.ts`).includes("Ferry"))).toEqual([true, false]);
  for (const name of ["sea", "rail"]) expect(project.gqlx("check", "-c", name).status).toBe(0);
});

test("a computed config is refused without being run", () => {
  const project = projectWith({
    "codegen.js": `import { writeFileSync } from "node:fs"; writeFileSync("ran", "");
      export default { schema: "src/*.graphql", generates: Object.fromEntries([]) };`,
  });
  expect(project.gqlx("migrate").output).toContain("does not run the config");
  expect(["ran", "gqlx.config.json"].filter(project.exists)).toEqual([]);
});

test("--finish accepts an enum's map of values, and names a resolver that has no field", () => {
  const config = { useTypeImports: true, enumValues: { Deck: { UPPER: "upper", LOWER: "lower" } } };
  const project = projectWith({
    "codegen.json": { schema: "src/*.graphql", generates: { "src/types.ts": { plugins: PLUGINS, config } } },
    "src/ferries.graphql": "enum Deck { UPPER LOWER } type Query { deck: Deck }",
    "src/resolvers.ts": `import type { QueryResolvers, Resolvers } from "./types.js";
      export const Deck: Resolvers["Deck"] = { UPPER: "upper", LOWER: "lower" };
      export const Query: QueryResolvers = { deck: () => "upper", cabin: () => 1 };`,
  });
  project.link("node_modules/typescript", join(checkout, "node_modules/typescript"));
  migrate(project);
  const output = migrate(project, "--finish");
  expect(output).toContain('"Query.cabin" is not in the schema');
  expect(output).not.toContain("Deck.UPPER");
});

test("the server preset's types stay the same, and @auth is refused while its typeDefs are served", () => {
  const project = createCodegenProject({
    "codegen.ts": `import { defineConfig } from "@eddeee888/gcg-typescript-resolver-files";
      export default { schema: "src/schema/**/schema.graphql", generates: { "src/schema": defineConfig({ emitLegacyCommonJSImports: false }) } };`,
    "package.json": { type: "module", dependencies: { graphql: "*", "graphql-scalars": "*" } },
    "src/schema/base/schema.graphql": "type Query scalar DateTime",
    "src/schema/ferry/schema.graphql":
      "extend type Query { ferry(id: ID!): Ferry } type Ferry { id: ID!, sails: DateTime }",
    "src/schema/ferry/schema.mappers.ts": "export interface FerryMapper { id: number; sails: Date }",
  });
  project.codegen();
  const theirs = project.read("src/schema/types.generated.ts");
  migrate(project);
  project.write({
    "src/schema/theirs.ts": theirs,
    "src/schema/same.ts": comparison(theirs, "./theirs.js", "./types.generated.js"),
  });
  expect(project.read("src/schema/types.generated.ts")).toContain("Generated by gqlx");
  project.remove("codegen.ts");
  expect(project.tsc("--noEmit").output).toBe("");

  project.write({ "src/schema/ferry/crew.graphql": 'extend type Ferry { crew: Int @auth(scopes: ["staff"]) }' });
  const { status, output } = project.gqlx("build");
  expect(output).toContain("createSchema");
  expect(status).toBe(1);
});
