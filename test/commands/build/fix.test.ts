import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { addEntry, removeEntry } from "../../../src/util/json-entries.js";
import { checkout, createProject } from "../../support/project.js";

const sdl = { "@a": "type T { id: ID! } type Query { t: T }", "@b": "extend type T { b: Int! }" };
const manifestOf = (project, folder: string) => JSON.parse(project.read(`${folder}/package.json`));

test("adds dependencies and exports in one run, and keeps every other byte", () => {
  const project = createProject(
    {
      ...sdl,
      "package.json": { devDependencies: { gqlx: "file:vendor/gqlx.tgz", graphql: "^16.12.0" } },
      "modules/a/package.json": '{"name":"a", "exports":"./index.ts", "devDependencies":{"graphql":"16"}}',
      "modules/b/package.json":
        '\uFEFF{\r\n\t"name" : "b",\r\n\t"files": ["x",   "y"],\r\n\t"dependencies": {\r\n\t\t"graphql": "16"\r\n\t}\r\n}',
      "app/package.json": '{\n  "name": "app",\n  "devDependencies": { "gqlx": "file:../vendor/gqlx.tgz" }\n}\n',
    },
    { server: "app/schema.ts" },
  );
  expect(project.gqlx("build").status).toBe(1);
  const { status, stdout, stderr } = project.gqlx("build", "--fix");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toContain('  modules/b/package.json: "a" in "dependencies"\n');
  expect(stdout).toContain("Run `npm install`");
  expect(project.read("modules/a/package.json")).toBe(
    '{"name":"a", "exports":{ ".": "./index.ts", "./generated/*.js": "./generated/*.ts" }, "devDependencies":{"graphql":"16"}}',
  );
  expect(project.read("modules/b/package.json")).toBe(
    '\uFEFF{\r\n\t"name" : "b",\r\n\t"files": ["x",   "y"],\r\n\t"dependencies": {\r\n\t\t"a": "*",\r\n\t\t"graphql": "16"\r\n\t}\r\n}',
  );
  expect(manifestOf(project, "app")).toEqual({
    name: "app",
    devDependencies: {},
    dependencies: { a: "*", b: "*", gqlx: "file:../vendor/gqlx.tgz", graphql: "^16.12.0" },
  });
  expect(project.gqlx("build", "--fix").stdout).toMatch(/^Built .* 0 files written/);
});

test("in a pnpm workspace with gqlx-runtime, it writes workspace: and lists the runtime", () => {
  const project = createProject({
    ...sdl,
    "@b": "extend type T { b: Int! } enum BError @errors { BAD }",
    "pnpm-workspace.yaml": "",
    "package.json": { dependencies: { "gqlx-runtime": "file:r.tgz", graphql: "16" } },
    "modules/a/package.json": { name: "a" },
    "modules/b/package.json": { name: "b" },
  });
  const { stdout, stderr } = project.gqlx("build", "--fix", "--format", "json");
  expect(JSON.parse(stdout)).toMatchObject({ diagnostics: [] });
  expect(stderr).toContain("Run `pnpm install`");
  expect(manifestOf(project, "modules/b").dependencies).toEqual({
    a: "workspace:*",
    "gqlx-runtime": "file:../../r.tgz",
    graphql: "16",
  });
  expect(project.read("modules/b/generated/errors.ts")).toContain('from "gqlx-runtime"');
});

test.for([
  [
    "two packages need each other",
    { "@a": "type T { u: U } type Query { t: T }", "@b": "type U { t: T }" },
    "b → a → b",
  ],
  [
    "the other package depends on this one",
    { "modules/a/package.json": { name: "a", dependencies: { b: "*" } } },
    "b → a → b",
  ],
  [
    "the way back leads through a package without a module",
    {
      "modules/a/package.json": { name: "a", dependencies: { tools: "*" } },
      "tools/package.json": { name: "tools", devDependencies: { b: "*" } },
    },
    "b → a → tools → b",
  ],
] as const)("refuses a cycle: %s", ([, files, cycle]) => {
  const manifests = { "modules/a/package.json": { name: "a" }, "modules/b/package.json": { name: "b" } };
  const project = createProject({ ...sdl, ...manifests, ...files });
  project.link("node_modules/tools", project.path("tools"));
  const before = Object.keys(manifests).map(project.read);
  const { status, stderr } = project.gqlx("build", "--fix");
  expect(status).toBe(1);
  expect(stderr).toContain(`"a" in "dependencies", because it would make the cycle ${cycle}.`);
  expect(Object.keys(manifests).map(project.read)).toEqual(before);
});

test("a section that is not an object is reported, and left as it is", () => {
  const manifest = '{ "name": "b", "dependencies": [] }';
  const project = createProject({
    ...sdl,
    "modules/a/package.json": { name: "a" },
    "modules/b/package.json": manifest,
  });
  expect(project.gqlx("build", "--fix").stderr).toContain('because "dependencies" is not an object.');
  expect(project.read("modules/b/package.json")).toBe(manifest);
});

test("in any layout, adding an entry only inserts text, and removing it gives the same value back", () => {
  const name = fc.stringMatching(/^[a-z@/"-]{1,6}$/);
  const layout = fc.tuple(fc.constantFrom("", " ", "\t", "    "), fc.constantFrom("\n", "\r\n"));
  const property = fc.property(fc.dictionary(name, name), name, layout, (dependencies, key, [indent, lineBreak]) => {
    fc.pre(!Object.hasOwn(dependencies, key));
    const text = JSON.stringify({ name: "a", dependencies, z: [1] }, null, indent).replaceAll("\n", lineBreak);
    const added = addEntry(text, ["dependencies"], key, "1");
    expect(JSON.parse(added).dependencies).toEqual({ ...dependencies, [key]: "1" });
    const same = [...text].findIndex((letter, at) => letter !== added[at]);
    expect(added.endsWith(text.slice(same))).toBe(true);
    expect(removeEntry(added, ["dependencies", key])).toBe(text);
  });
  fc.assert(property, { seed: 17 });
});

test("a kill before any change to the disk leaves each package.json old or new, and the next run finishes", () => {
  const manifests = {
    "package.json": '{ "devDependencies": { "gqlx": "file:gqlx.tgz", "graphql": "16" } }',
    "modules/a/package.json": '{ "name": "a", "exports": "./index.ts" }',
    "modules/b/package.json": '{ "name": "b" }',
    "app/package.json": '{ "name": "app" }',
  };
  const start = () => createProject({ ...sdl, ...manifests }, { server: "app/schema.ts" });
  const manifestsOf = (project) => Object.keys(manifests).map((path) => project.read(path));
  const finished = start();
  expect(finished.gqlx("build", "--fix").status).toBe(0);
  const [before, after] = [Object.values(manifests), manifestsOf(finished)];
  const command = [
    "--require",
    join(checkout, "test/support/interrupt.cjs"),
    join(checkout, "bin/gqlx.js"),
    "build",
    "--fix",
  ];
  const states = new Set<string>();
  // From then on it is an ordinary build, which write-failures.test.ts interrupts.
  for (let step = 1; !states.has(after.join()); step++) {
    const project = start();
    expect(project.run(process.execPath, command, { env: { INTERRUPT_AT: String(step) } }).status).toBeNull();
    const left = manifestsOf(project);
    for (const [index, text] of left.entries()) expect([before[index], after[index]], `step ${step}`).toContain(text);
    states.add(left.join());
    expect(project.gqlx("build", "--fix").status).toBe(0);
    expect(manifestsOf(project)).toEqual(after);
    const folders = Object.keys(manifests).map((path) => project.path(join(path, "..")));
    expect(folders.flatMap((folder) => readdirSync(folder)).filter((name) => name.endsWith(".gqlx-draft"))).toEqual([]);
  }
  expect(states.size).toBe(4);
});

test("lists the imports of gqlx that a production install would lack", () => {
  const manifest = { dependencies: { "gqlx-runtime": "file:r.tgz", graphql: "16" }, devDependencies: { gqlx: "*" } };
  const project = createProject({
    ...sdl,
    "package.json": manifest,
    "src/server.ts":
      'import {\n  batch,\n} from "gqlx/runtime";\nimport type { Table } from "gqlx/postgres";\nimport { a } from "./a.js";\n',
    "src/routes.cjs": "const { createHandler } = require('gqlx/http');",
    "src/server.test.ts": 'import { batch } from "gqlx/runtime";',
    "tool/package.json": {},
    "tool/main.ts": 'import { batch } from "gqlx/runtime";',
  });
  const { status, stderr } = project.gqlx("build", "--fix");
  expect([status, stderr.trim().split("\n")]).toEqual([
    0,
    [
      "These imports would fail in production, where gqlx is not installed:",
      '  src/routes.cjs:1:36: change "gqlx/http" to "gqlx-runtime/http".',
      '  src/server.ts:3:9: change "gqlx/runtime" to "gqlx-runtime".',
    ],
  ]);
  project.write({ "package.json": { dependencies: { ...manifest.dependencies, gqlx: "*" } } });
  expect(project.gqlx("build", "--fix").stderr).toBe("");
});
