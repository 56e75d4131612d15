import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { initGit } from "../../support/git.js";
import { checkout, createProject } from "../../support/project.js";

function init(files, ...flags: string[]) {
  const project = createProject();
  for (const file of ["package.json", "tsconfig.json", "gqlx.config.json"]) project.remove(file);
  project.write(files);
  const result = project.gqlx("init", ...flags);
  const { $schema: _, ...config } = project.exists("gqlx.config.json")
    ? JSON.parse(project.read("gqlx.config.json"))
    : {};
  return { project, config, ...result };
}

const query = "type Query { a: Int }";
const more = "extend type Query { b: Int }";
const MOVE_GQLX =
  'Move gqlx from "devDependencies" to "dependencies" in package.json: the server imports gqlx/runtime.';

describe("without SDL", () => {
  test("a package.json gets what it lacks, and the project compiles as CommonJS too", () => {
    const manifest = {
      type: "commonjs",
      scripts: { start: "mine" },
      devDependencies: { gqlx: "file:x.tgz", graphql: "16" },
    };
    const { project, status, stdout } = init({
      "package.json": JSON.stringify(manifest, null, "\t"),
      ".gitignore": "mine",
    });
    expect(status).toBe(0);
    expect(stdout).toContain("Next:\n  npm install\n  npx tsx src/server.ts\n");
    expect(stdout).toContain(MOVE_GQLX);
    expect(project.read(".gitignore")).toBe("mine");
    expect(project.read("package.json")).not.toMatch(/^ /m);
    const extended = JSON.parse(project.read("package.json"));
    expect(extended).toMatchObject(manifest);
    expect(Object.keys(extended.dependencies)).toEqual(["graphql-yoga"]);
    expect(extended.scripts).not.toHaveProperty("prestart");
    project.link("node_modules/graphql-yoga", join(checkout, "node_modules/graphql-yoga"));
    expect(project.tsc("-p", ".").output).toBe("");
  });

  test("beside the user's own tsconfig.json, the server starts from its sources", () => {
    const { scripts, dependencies } = JSON.parse(init({ "tsconfig.json": {} }).project.read("package.json"));
    expect([scripts.prestart, scripts.start]).toEqual([undefined, "gqlx build && tsx src/server.ts"]);
    expect(dependencies).toHaveProperty("tsx");
  });

  test("with the runtime's tarball beside gqlx's, gqlx becomes a development dependency", () => {
    const runtime = `vendor/gqlx-runtime-${JSON.parse(readFileSync(join(checkout, "package.json"), "utf8")).version}.tgz`;
    const { project, stdout } = init({
      "package.json": { dependencies: { gqlx: "file:vendor/x.tgz" } },
      [runtime]: "",
    });
    const { dependencies, devDependencies } = JSON.parse(project.read("package.json"));
    expect(dependencies).toEqual({
      "gqlx-runtime": `file:${runtime}`,
      graphql: expect.anything(),
      "graphql-yoga": expect.anything(),
    });
    expect(devDependencies.gqlx).toBe("file:vendor/x.tgz");
    expect(stdout).toContain('gqlx was moved to "devDependencies"');
    for (const file of ["server.ts", "generated/schema.ts", "modules/users/generated/errors.ts"])
      expect(project.read(`src/${file}`)).toContain('from "gqlx-runtime"');
  });

  test("--workspace without the runtime's tarball lists gqlx in each package, and builds without a warning", () => {
    const manifest = { dependencies: { gqlx: "file:../x.tgz" }, workspaces: ["apps/*"] };
    const { project, stdout, stderr } = init({ "package.json": manifest }, "--workspace");
    expect(stderr).toBe("");
    expect(stdout).toContain('Add "packages/*" to "workspaces" in package.json.');
    expect(JSON.parse(project.read("packages/users/package.json")).dependencies.gqlx).toBe("file:../../../x.tgz");
    expect(project.read("packages/server/src/server.ts")).toContain('from "gqlx/runtime"');
  });

  test("a gqlx of unknown origin is not added by version, which could install an unrelated package", () => {
    const { project, stdout } = init({});
    expect(JSON.parse(project.read("package.json")).dependencies).not.toHaveProperty("gqlx");
    expect(stdout).toMatch(/Next:\n {2}npm install path\/to\/gqlx-[\d.]+\.tgz\n {2}npm start/);
  });

  test.for([
    [{ "src/server.ts": "mine" }, "This folder has no SDL, and a new project would overwrite src/server.ts."],
    [{ "package.json": "{" }, "This is not valid JSON"],
    [{ "package.json": Buffer.from("\uFEFF{}", "utf16le") }, "The file is UTF-16, which package managers cannot read."],
    [{ "codegen.yml": "schema: x.json" }, "This project uses GraphQL Codegen, but has no SDL in this folder."],
    [{ "codegen.yml": "a: [", "a.graphql": query }, "This is not valid YAML"],
  ] as const)("%j is refused, and nothing is written", ([files, message]) => {
    const { project, status, stderr } = init(files, "--editor");
    expect(stderr).toContain(message);
    expect(status).not.toBe(0);
    expect(["gqlx.config.json", "src/context.ts", "graphql.config.yml"].filter(project.exists)).toEqual([]);
  });
});

describe("with SDL", () => {
  test.for([
    ["folders", { "src/a/x.graphql": query, "src/b/deep/y.gql": more }, { modules: ["src/*"] }],
    [
      "folders whose names read as globs",
      { "!a/a.graphql": query, "b/b.graphql": more },
      { modules: [{ name: "!a", path: "!a" }, "b"] },
    ],
    ["a flat folder", { "sdl/a.graphqls": query, "sdl/b.graphqls": more }, { modules: ["sdl/*.graphqls"] }],
    [
      "a lone file",
      { "schema.graphql": query },
      { modules: [{ name: "app", path: "schema.graphql" }], schema: "generated/schema.graphql" },
    ],
    [
      "a workspace",
      {
        "packages/a/package.json": { name: "a" },
        "packages/a/src/graphql/a.graphql": query,
        "packages/a/test/sample.graphql": query,
        "packages/b/package.json": { name: "b" },
        "packages/b/src/graphql/b.graphql": more,
        "apps/web/me.graphql": "query Me { a }",
      },
      { modules: ["packages/*/src/graphql"] },
    ],
    [
      "a workspace in which one package depends on the modules",
      {
        "package.json": { workspaces: ["*/*"] },
        "packages/a/package.json": { name: "a" },
        "packages/a/src/a.graphql": query,
        "packages/b/package.json": { name: "b", dependencies: { a: "*" } },
        "packages/b/src/b.graphql": more,
        "apps/api/package.json": { name: "api", dependencies: { a: "*", b: "*" } },
        "apps/api/src/main.ts": "",
      },
      { modules: ["packages/*/src"], server: "apps/api/src/generated/schema.ts" },
    ],
    [
      "modules beside a base file",
      { "src/base.graphql": query, "src/modules/a/s.graphql": more, "src/modules/b/s.graphql": "scalar B" },
      { modules: ["src/modules/*", "src/base.graphql"] },
    ],
    [
      "copies of the whole",
      {
        "m/a/s.graphql": query,
        "m/b/s.graphql": more,
        "m/all.graphql": "type Query { a: Int b: Int }",
        "schema.graphql": "type Query { a: Int b: Int }",
      },
      { modules: ["m/*"], ignore: ["m/all.graphql"], schema: "generated/schema.graphql" },
    ],
    [
      "embedded SDL",
      {
        "src/a/typeDefs.ts": `import { gql } from "../tag"; export default gql\`${query}\`;`,
        "src/b/b.graphql.ts": `export default /* GraphQL */ \`${more}\`;`,
        "src/client/me.ts": "export default gql`query { a }`;",
      },
      { modules: ["src/*"], embedded: ["src/a/typeDefs.ts"], importExtension: "" },
    ],
    [
      "own directives, duplicates and files at the default output paths",
      {
        "@a": `directive @hidden on OBJECT type T @hidden { a: Int } ${query}`,
        "@b": "type T { b: Int }",
        "modules/a/generated/types.ts": "",
        "generated/schema.ts": "",
      },
      {
        modules: ["modules/*"],
        server: "gqlx/schema.ts",
        output: "gqlx",
        ownDirectives: ["hidden"],
        duplicates: "merge",
      },
    ],
  ] as const)("%s", ([, files, expected]) => {
    const { config, status, stderr } = init(files);
    expect({ config, status, stderr }).toEqual({ config: expected, status: 0, stderr: "" });
  });

  test.for([
    [{ include: ["src"] }, "src/generated/schema.ts"],
    [{ include: ["./src/**/*.ts", "types", "absent"] }, "src/generated/schema.ts"],
    [{ files: ["src/main.ts"] }, "src/generated/schema.ts"],
    [{ extends: "./config/base" }, "src/generated/schema.ts"],
    [{ compilerOptions: { outDir: "dist" }, exclude: ["tool.ts"] }, "src/generated/schema.ts"],
    [{ compilerOptions: { rootDir: "./src/" } }, "src/generated/schema.ts"],
    [{ compilerOptions: { outDir: "dist" } }, undefined],
    [{ include: ["src", "tool.ts"] }, undefined],
    [{ extends: "./tsconfig.json", include: 1 }, undefined],
  ] as const)("with the tsconfig %j, the server file lies among the sources", ([tsconfig, server]) => {
    const { config, status } = init({
      "tsconfig.json": tsconfig,
      "config/base.json": { include: ["../src"] },
      "src/a/schema.graphql": query,
      "src/b/schema.graphql": more,
      "src/main.ts": "",
      "types/env.d.ts": "",
      "tool.ts": "",
    });
    expect({ server: config.server, status }).toEqual({ server, status: 0 });
  });

  test.for([
    [["devDependencies"], true],
    [["dependencies"], false],
    [["dependencies", "devDependencies"], false],
  ] as const)("gqlx in %j is to be moved: %s", ([lists, isListed]) => {
    const manifest = Object.fromEntries(lists.map((list) => [list, { gqlx: "file:x.tgz" }]));
    expect(init({ "@a": query, "package.json": manifest }).stdout.includes(MOVE_GQLX)).toBe(isListed);
  });

  test("in a workspace package, the commands use the workspace's package manager", () => {
    const project = createProject({ "pnpm-lock.yaml": "", "packages/api/a.graphql": query });
    initGit(project);
    const { stdout } = project.run("gqlx", ["init"], { cwd: "packages/api" });
    expect(stdout).toContain("Next:\n  pnpm add ");
  });

  test("broken SDL gets its config and the build's error, not a new project", () => {
    const { config, status, stderr } = init({ "@a": "type Query { a: }" });
    expect({ config, status }).toEqual({ config: { modules: ["modules/*"] }, status: 1 });
    expect(stderr).toContain("modules/a/schema.graphql:1:17");
  });

  test("a second run keeps the config, and --editor adds a GraphQL config", () => {
    const { project } = init({ "@a": query });
    expect(project.exists("graphql.config.yml")).toBe(false);
    const mine = '{ "modules": ["modules/*"], "schema": "api.graphql" }';
    project.write({ "gqlx.config.json": mine });
    expect(project.gqlx("init", "--editor").status).toBe(0);
    expect(project.read("gqlx.config.json")).toBe(mine);
    expect(project.read("graphql.config.yml")).toContain(
      '  - "api.graphql"\n  - "./node_modules/gqlx/directives.graphql"\n',
    );
  });
});

describe("from GraphQL Codegen", () => {
  const files = {
    "src/a/schema.graphql": "scalar Day enum Size { BIG } type User { a: Day s: Size } type Query { me: User }",
    "src/db/index.ts": "export interface Row {} export interface Context {}",
    "other/unrelated.graphql": "type Other { a: Int }",
  };
  const options = {
    contextType: "../db#Context",
    mappers: { User: "../db/index.js#Row as UserRow" },
    enumsAsTypes: true,
  };
  const codegen = {
    schema: "src/**/*.graphql",
    config: { scalars: { Day: { input: "Date", output: "string" } } },
    generates: { "src/gen/types.ts": { plugins: ["typescript", { "typescript-resolvers": options }] } },
  };
  const json = JSON.stringify;

  test.for([
    ["codegen.json", codegen],
    ["package.json", { codegen }],
    ["graphql.config.json", { extensions: { codegen } }],
    ["codegen.mjs", `const config = ${json(codegen)}; export { config as default };`],
    ["codegen.cjs", `throw new Error("ran"); module.exports = ${json(codegen)};`],
    ["codegen.ts", `const base = ${json(codegen)} as const; export default { ...base } satisfies object;`],
    [
      "codegen.yml",
      `schema: src/**/*.graphql\nconfig: ${json(codegen.config)}\ngenerates:\n  src/gen/types.ts:\n    plugins:\n      - typescript-resolvers\n    config: ${json(options)}`,
    ],
    [
      "codegen.mts",
      `import { defineConfig } from "@eddeee888/gcg-typescript-resolver-files";
      export default { schema: "src/**/*.graphql", generates: { "src/gen": defineConfig({
        scalarsOverrides: { Day: { type: { input: "Date", output: "string" } } },
        typesPluginsConfig: { contextType: "../db#Context", mappers: { User: "../db#Row" } },
      }) } };`,
    ],
  ] as const)("%s", ([name, content]) => {
    const { config, output, status } = init({ ...files, [name]: content });
    expect(status, output).toBe(0);
    expect(output).not.toContain("Not converted");
    expect(config).toEqual({
      modules: [{ name: "app", path: "src/a" }],
      context: "./src/db/index.ts#Context",
      scalars: { Day: { input: "Date", output: "string" } },
      models: { User: "./src/db/index.ts#Row" },
    });
  });

  const types = { "types.ts": { plugins: ["typescript-resolvers"] } };
  const everywhere = "**/*.{graphql,graphqls}";

  test.for([
    [{ schema: ["*.graphql", "src/**/*.graphql"] }, "generated/schema.graphql"],
    [{ schema: "**/schema.graphql" }, "composed.graphql"],
    [{ schema: "./**/*.graphql" }, "schema.graphqls"],
    [{ schema: "src/a/schema.graphql", documents: "**/*.graphql" }, "schema.graphqls"],
    [{ schema: "src", generates: { ...types, "client.ts": { documents: ["*.graphql"] } } }, "generated/schema.graphql"],
    [{ schema: [everywhere, "!schema.graphql"] }, undefined],
  ] as const)("the composed SDL goes where %j misses it", ([globs, schema]) => {
    const { project, config, stdout } = init({
      "src/a/schema.graphql": query,
      "codegen.json": { generates: types, ...globs },
    });
    expect(config.schema).toBe(schema);
    expect(project.read(schema ?? "schema.graphql")).toContain("type Query");
    expect(stdout).not.toContain("Codegen runs again");
  });

  test.for([
    [
      `schema: "${everywhere}", generates: ${json(types)}`,
      'Before Codegen runs again, add "!schema.graphql" to `schema` in codegen.ts, or it reads gqlx\'s output too.',
    ],
    [
      `schema: "src", generates: { "client.ts": { documents: "${everywhere}" } }`,
      'Before Codegen runs again, add "!schema.graphql" to `documents` of client.ts in codegen.ts, or it reads gqlx\'s output too.',
    ],
    [
      `schema: ["src", "**/schema.ts"], generates: ${json(types)}`,
      'Before Codegen runs again, add "!generated/schema.ts" to `schema` in codegen.ts, or it reads gqlx\'s output too.',
    ],
    [
      `schema: globs(), generates: ${json(types)}`,
      'If `schema` in codegen.ts matches schema.graphql, add "!schema.graphql" to it before Codegen runs again.',
    ],
    [
      "...base",
      'If `schema` in codegen.ts matches schema.graphql, add "!schema.graphql" to it before Codegen runs again.',
    ],
  ])("with { %s }, the first edit is the exclusion", ([entries, edit]) => {
    const { stdout } = init({ "src/a/schema.graphql": query, "codegen.ts": `export default { ${entries} };` });
    expect(stdout).toContain(`Remaining edits:\n  ${edit}\n  Type each`);
  });

  test.for([
    ["defineConfig()", "the *.generated.* files in it"],
    ['defineConfig({ resolverTypesPath: "./types.ts" })', "the *.generated.* files in it and src/types.ts"],
    [
      '{ preset: "graphql-modules", plugins: ["typescript-resolvers"], presetConfig: { baseTypesPath: "base.ts", filename: "own.ts" } }',
      "each module's own.ts and src/base.ts",
    ],
  ])("with %s, the user is told to delete only the files that Codegen wrote", ([entry, written]) => {
    const { stdout } = init({
      ...files,
      "codegen.ts": `import { defineConfig } from "@eddeee888/gcg-typescript-resolver-files";
      export default { schema: "src/**/*.graphql", generates: { src: ${entry} } };`,
    });
    expect(stdout).toContain(
      `Remove src from Codegen's config, and delete only ${written}: the other files are your own.\n`,
    );
  });

  test("a naming convention that is not a string is listed", () => {
    const config = { namingConvention: { enumValues: {} } };
    const generates = { "types.ts": { plugins: ["typescript-resolvers"], config } };
    const { stdout, status } = init({ ...files, "codegen.json": { schema: "src/**/*.graphql", generates } });
    expect(stdout).toContain("namingConvention: gqlx writes enum keys either as in the schema or in PascalCase.");
    expect(status).toBe(0);
  });

  test("each option that is not converted is listed", () => {
    const { stdout } = init({
      ...files,
      "codegen.ts": `export default { schema: "src", hooks: {}, generates: {
        "client.ts": { plugins: ["typescript-operations"] },
        "gql/": { preset: "client", documents: "web/*.tsx" },
        "types.ts": { plugins: ["add", "typescript-resolvers"], config: {
          federation: true, contextType: pick(), ...shared, scalars: { ID: "number" },
          mappers: { User: "Partial<Row>" }, enumValues: { Size: { BIG: 1 } },
        } } } };`,
    });
    expect(stdout).toContain(`Not converted from codegen.ts:
  scalars.ID: the types of built-in scalars are fixed.
  contextType: it is computed, and gqlx does not run the file.
  ...shared: it is computed, and gqlx does not run the file.
  client.ts: it has no resolver types. Keep Codegen for it, if you need it.
  gql/: to type its operations with gqlx, delete it and add {"documents":["web/*.tsx"],"output":"gql/","masking":true} to "clients".
  the plugin add: gqlx has no plugins.
  hooks: gqlx has no such option.

`);
  });
});
