import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { build, check } from "gqlx";
import { expect, test } from "vitest";
import { initGit } from "../support/git.js";
import { createProject } from "../support/project.js";

type Project = ReturnType<typeof createProject>;

const CACHE = "node_modules/.cache/gqlx";
const entriesOf = (project: Project) =>
  readdirSync(project.path(CACHE))
    .filter((name) => name.endsWith(".txt"))
    .map((name) => project.path(`${CACHE}/${name}`));

/** Runs the CLI, and tells whether it had to load the compiler. */
function run(project: Project, ...args: string[]) {
  const loader = JSON.stringify(project.path("node_modules/gqlx/bin/load.js"));
  project.write({
    "node_modules/probe.cjs": `process.on("exit", () => console.log([...require(${loader}).loaded.keys()].join()));`,
  });
  const result = project.run("gqlx", args, { env: { NODE_OPTIONS: "--require ./node_modules/probe.cjs" } });
  return { ...result, compiled: result.stdout.trimEnd().endsWith("cli,compiler") };
}

test("an unchanged project is built and checked without the compiler", () => {
  const project = createProject({ "@a": "type Query { a: Int } enum E @errors(base: 1) { A }" });
  expect(run(project, "build").compiled).toBe(true);
  expect(run(project, "build")).toMatchObject({
    compiled: false,
    status: 0,
    stdout: expect.stringContaining("1 module, 2 types: 0 files written"),
  });
  expect(run(project, "check")).toMatchObject({ compiled: false, status: 0 });
  expect(run(project, "build", "--no-cache").compiled).toBe(true);
  expect(run(project, "check", "--no-cache").compiled).toBe(true);
});

test("warnings appear on cached runs too", () => {
  const project = createProject({ "@a": "type Query { a: Int }" }, { scalars: { Nope: "string" } });
  const { stderr } = run(project, "build");
  expect(stderr).toContain('The schema has no scalar "Nope".');
  run(project, "check");
  expect(run(project, "build")).toMatchObject({ compiled: false, stderr });
  expect(project.run("gqlx", ["build"], { cwd: "modules" }).stderr).toContain("../gqlx.config.json:");
});

test("an edit that keeps the size and the time is seen", async () => {
  const project = createProject({ "@a": "type Query { a: Int }" });
  await project.build();
  const { atime, mtime } = statSync(project.path("@a"));
  project.write({ "@a": "type Query { b: Int }" });
  utimesSync(project.path("@a"), atime, mtime);
  expect(await project.schema()).toContain("b: Int");
});

test("a damaged cache changes nothing", async () => {
  const project = createProject({ "@a": "type Query { a: Int }" });
  await project.build();
  const [entry] = entriesOf(project);
  const sound = readFileSync(entry, "utf8");
  for (const damaged of ["", sound.slice(0, 200), sound.replace('"typeCount":1', '"typeCount":7'), "\0\n{}"]) {
    expect(damaged).not.toBe(sound);
    writeFileSync(entry, damaged);
    expect(run(project, "build")).toMatchObject({
      compiled: true,
      status: 0,
      stderr: "",
      stdout: expect.stringContaining("1 type:"),
    });
  }
  project.remove("node_modules/.cache");
  project.write({ "node_modules/.cache": "a file in the folder's place" });
  expect(project.gqlx("build")).toMatchObject({ status: 0, stderr: "" });
});

test("the cache stays out of git, and neither --no-cache nor a check creates a node_modules", async () => {
  const project = createProject({
    "api/gqlx.config.json": { modules: ["*.graphql"] },
    "api/a.graphql": "type Query { a: Int }",
  });
  const { git } = initGit(project);
  project.remove(".gitignore");
  await build({ cwd: project.path("api"), cache: false });
  await check({ cwd: project.path("api") });
  expect(project.exists("api/node_modules")).toBe(false);
  await build({ cwd: project.path("api") });
  expect(project.exists(`api/${CACHE}`)).toBe(true);
  expect(git("status", "--porcelain", "-uall", "api")).not.toContain("node_modules");
});

test("after any run of edits, cached and uncached runs give the same bytes and the same diagnostics", async () => {
  const sdl = [
    "type User { id: ID }",
    "extend type Query { user: User }",
    'type Row @model(type: "./row.ts#Row") { id: ID }',
    "enum E @errors(base: 1) { A }",
    "extend enum E { B }",
    "scalar DateTime",
    "type {",
  ];
  const config = { modules: ["modules/*"] };
  const choices = {
    "@b": sdl,
    "modules/b/generated/inside.graphql": sdl,
    "modules/c/deep/c.gql": sdl,
    "modules/b/row.ts": ["export type Row = {};"],
    "modules/b/b.mappers.ts": ["export type UserMapper = {};"],
    "modules/b/package.json": [{ name: "b" }],
    "modules/a/generated/types.ts": ["// mine"],
    "package.json": [{ dependencies: { "graphql-scalars": "1" } }],
    "schema.graphql": [],
    "gqlx.lock.json": [{ "E.A": 5, version: 1 }],
    "gqlx.config.json": [config, { ...config, output: "out/types" }, { ...config, enums: "enum" }],
  };
  const edit = fc.oneof(
    ...Object.entries(choices).map(([path, texts]) =>
      fc.tuple(
        fc.constant(path),
        fc.constantFrom(...texts, ...(path === "gqlx.config.json" ? [] : [undefined, undefined])),
      ),
    ),
  );
  const filesOf = (project: Project, folder = "."): [string, string][] =>
    readdirSync(project.path(folder), { withFileTypes: true }).flatMap(({ name }) => {
      const path = `${folder}/${name}`;
      if (name === "node_modules") return [];
      return statSync(project.path(path)).isDirectory() ? filesOf(project, path) : [[path, project.read(path)]];
    });

  let hits = 0;
  const steps = fc.array(fc.tuple(fc.option(edit, { freq: 3 }), fc.constantFrom(build, build, check)), {
    minLength: 12,
    maxLength: 12,
  });
  await fc.assert(
    fc.asyncProperty(steps, async (run) => {
      const [cached, plain] = [0, 1].map(() => createProject({ "@a": "type Query { a: Int }" }));
      const stamp = () => (cached.exists(CACHE) ? statSync(entriesOf(cached)[0]).ino : undefined);
      for (const [change, command] of run) {
        for (const project of change ? [cached, plain] : []) {
          if (change[1] === undefined) rmSync(project.path(change[0]), { force: true });
          else project.write({ [change[0]]: change[1] });
        }
        const before = stamp();
        const result = await command({ cwd: cached.root });
        if (result.ok && result.diagnostics.length === 0 && before !== undefined && before === stamp()) hits++;
        expect(result).toEqual(await command({ cwd: plain.root, cache: false }));
        expect(filesOf(cached)).toEqual(filesOf(plain));
      }
    }),
    { seed: 8, numRuns: 30 },
  );
  expect(hits).toBeGreaterThan(20);
});
