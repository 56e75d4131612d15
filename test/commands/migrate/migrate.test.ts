import { expect, test } from "vitest";
import { createLibraryServer } from "../../support/library-server.js";
import { migrate, PLUGINS, projectWith, SDL } from "../../support/migration.js";
import { createProject } from "../../support/project.js";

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

test("without TypeScript, the report says that the types were not checked", () => {
  const project = projectWith({
    "codegen.json": { schema: "src/*.graphql", generates: { "src/types.ts": { plugins: PLUGINS } } },
  });
  const { output } = project.gqlx("migrate");
  expect(output).toContain("tsconfig.json was not checked: TypeScript is not installed");
  expect(output).not.toContain("Running tsc");
});

test("--finish says once that gqlx belongs in the production dependencies", () => {
  const { project } = createLibraryServer();
  const manifest = JSON.parse(project.read("package.json"));
  project.write({ "package.json": { ...manifest, devDependencies: { ...manifest.devDependencies, gqlx: "^0.2.0" } } });
  migrate(project);
  expect(migrate(project, "--finish").match(/gqlx.* from "devDependencies" to "dependencies"/g)).toHaveLength(1);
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

test("an output with hooks stays in Codegen's config, with its comments, and a dropped option is named", () => {
  const client =
    "  # For the web app\n  web/api.ts:\n    documents: web/*.graphql\n    plugins: [typescript-operations, typescript-react-apollo]\n";
  const server = `  src/types.ts:\n    plugins: [${PLUGINS}]\n    config: { wrapFieldDefinitions: true }\n`;
  const project = projectWith({ "codegen.yml": `schema: src/*.graphql\ngenerates:\n${server}${client}` });
  const output = migrate(project);
  expect(output).toContain("wrapFieldDefinitions");
  expect(output).toContain("Plugins that write hooks stay with Codegen");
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

test("mappers for another server's types are left out and named, so that builds do not warn", () => {
  const config = { mappers: { Ferry: "./rows.js#FerryRow", Train: "./rows.js#TrainRow" } };
  const project = projectWith({
    "codegen.json": { schema: "src/*.graphql", generates: { "src/types.ts": { plugins: PLUGINS, config } } },
  });
  expect(migrate(project)).toContain(
    "The mappers and enumValues for Train: the schema of gqlx.config.json has no such",
  );
  expect(project.read("src/types.ts")).toContain("FerryRow");
  expect(project.gqlx("build", "--no-cache").output).not.toContain("warning");
});

test("SDL in scripts may include other SDL between its definitions", () => {
  const project = createProject({
    "codegen.json": { schema: "src/schema/*.ts", generates: { "src/types.ts": { plugins: PLUGINS } } },
    "src/schema/ferry.ts": "export const ferry = gql`type Ferry { name: String! }`;",
    // biome-ignore lint/suspicious/noTemplateCurlyInString: the text is a script
    "src/schema/all.ts": "export const typeDefs = gql`\n${ferry}\ntype Query { ferry: Ferry }`;",
  });
  project.remove("gqlx.config.json");
  migrate(project);
  expect(project.read("schema.graphql")).toMatch(/type Ferry \{\s+name: String!/);
});

test("a default that graphql 16 ignores is a warning until its module has gqlx's own types", () => {
  const project = projectWith({
    "codegen.json": { schema: "src/*.graphql", generates: { "src/types.ts": { plugins: PLUGINS } } },
    "src/ferries.graphql":
      "directive @range(max: Int = Infinity) on FIELD_DEFINITION type Query { a(n: Int = ALL): Int }",
  });
  expect(migrate(project)).toContain("warning `Infinity` does not fit the type `Int`.");
  const { status, stderr } = project.gqlx("migrate", "--finish");
  expect(stderr).toContain("error `ALL` does not fit the type `Int`.");
  expect(status).toBe(1);
});

test.each([
  'config.generates["src/more.ts"] = { plugins: ["introspection"] };',
  'if (process.env.CI) config.generates["src/types.ts"].plugins.push("time");',
  "Object.assign(config.generates, more);",
])("a config that is changed afterwards by %s is refused", (statement) => {
  const config = { schema: "src/*.graphql", generates: { "src/types.ts": { plugins: PLUGINS } } };
  const project = projectWith({
    "codegen.ts": `const config = ${JSON.stringify(config)}; ${statement} export default config;`,
  });
  const { status, stderr } = project.gqlx("migrate");
  expect(stderr).toContain("`generates` is missing or computed");
  expect(status).toBe(1);
});
