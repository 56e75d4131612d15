import { truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { initGit } from "../support/git.js";
import { problemsOf } from "../support/problems.js";
import { createProject } from "../support/project.js";

const MIB = 2 ** 20;
const query = { "@a": "type Query { a: Int }" };
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

/** The files are sparse, so they take no disk space. */
function withSizes(sizes: Record<string, number>) {
  const project = createProject(query);
  for (const [name, size] of Object.entries(sizes)) {
    project.write({ [name]: "  " });
    truncateSync(project.path(name), size * MIB);
  }
  return project;
}

function runWithSmallHeap(project, ...args: string[]) {
  const env = { NODE_OPTIONS: "--max-old-space-size=32" };
  const { status, stdout } = project.run("gqlx", [...args, "--format", "json"], { env });
  const { diagnostics } = JSON.parse(stdout);
  return [status, ...diagnostics.map(({ file, rule, message }) => `${file} [${rule}] ${message}`)];
}

test.each([
  ["modules/a/big.graphql", 33, "one SDL file is 32 MiB"],
  ["modules/a/big.graphql.ts", 33, "one SDL file is 32 MiB"],
  ["modules/a/big.mappers.ts", 33, "a file of its kind is 32 MiB"],
  ["gqlx.config.json", 9, "a file of its kind is 8 MiB"],
  ["gqlx.lock.json", 9, "a file of its kind is 8 MiB"],
  ["package.json", 9, "a file of its kind is 8 MiB"],
])("%s is rejected at %i MiB, on the disk and in the index", (name, size, limit) => {
  const project = withSizes({ [name]: size });
  const expected = [1, `${name} [limit] This file has ${size} MiB, and the limit for ${limit}.`];
  expect(runWithSmallHeap(project, "build")).toEqual(expected);
  initGit(project).git("add", "-A");
  expect(runWithSmallHeap(project, "check", "--staged")).toEqual(expected);
});

test("all SDL together has a limit", () => {
  const project = withSizes({ "@b": 30, "@c": 30, "@d": 30, "@e": 30, "@f": 30 });
  const expected = [
    1,
    "modules/f/schema.graphql [limit] With this file, the SDL exceeds 128 MiB, which is the limit for a project.",
  ];
  expect(runWithSmallHeap(project, "build")).toEqual(expected);
  initGit(project).git("add", "-A");
  expect(runWithSmallHeap(project, "check", "--staged")).toEqual(expected);
});

test("a huge file at an output's path is reported as a foreign file", () => {
  expect(runWithSmallHeap(withSizes({ "schema.graphql": 3000 }), "build")).toEqual([
    1,
    "schema.graphql [foreign-file] gqlx did not write schema.graphql, and will not overwrite it.",
  ]);
});

const deep = (open: string) => open.repeat(100_000);

test.each([
  ["a value", "@b", `type B { a(x: Int = ${deep("{a:")}`, "@b:1:321"],
  ["a selection", "@b", `{${deep("a{")}`, "@b:1:201"],
  ["embedded SDL", "modules/b/s.graphql.ts", `gql\`type B { a: ${deep("[")}\``, "modules/b/s.graphql.ts:1:117"],
  ["the config", "gqlx.config.json", deep("["), "gqlx.config.json:1:101"],
  ["the lock file", "gqlx.lock.json", deep("[}"), "gqlx.lock.json:1:201"],
  ["package.json", "package.json", `${"[".repeat(3000)}${"]".repeat(3000)}`, "package.json:1:101"],
])("nesting is limited in %s", async (_name, file, text, location) => {
  expect((await problemsOf({ ...query, [file]: text })).split("\n")[0]).toBe(
    `${location} error [limit] This is nested more than 100 levels deep, which is the limit.`,
  );
});

test("the pretty format prints 100 diagnostics and the number of remaining ones", () => {
  const project = createProject({ "@a": `type Query { ${lines(130, (n) => `f${n}: Nope${n}`)} }` });
  const { stderr } = project.gqlx("build");
  expect(stderr.match(/\[unknown-type\]/g)).toHaveLength(100);
  expect(stderr).toContain("… and 30 more. --format json lists them all.");
});

test("long lists do not overflow the stack", async () => {
  const { diagnostics } = await createProject({ ...query, "@b": "extend type X { a: Int }\n".repeat(130_000) }).build();
  expect(diagnostics[0]).toMatchObject({ severity: "error", file: "modules/b/schema.graphql", line: 1 });
});

test("globs and included errors have limits", async () => {
  expect(await problemsOf(query, { ignore: ["*a*a*a*a*a*b", "a".repeat(1001)] })).toMatchInlineSnapshot(`
    "gqlx.config.json:6:5 error [limit] This glob has more than 5 wildcards (*) in one path segment, which is the limit.
      hint: Write several simpler globs.
    gqlx.config.json:7:5 error [limit] This glob has more than 1000 characters, which is the limit.
      hint: Write several simpler globs."
  `);
  const chain = lines(700, (n) => `enum C${n} @errors(includes: ["C${n + 1}"]) { V${n} }`);
  expect(await problemsOf({ ...query, "@b": `${chain} enum C700 @errors { LAST }` })).toMatchInlineSnapshot(`
    "@b:534:6 error [limit] With "C533" the catalogs include more than 200000 errors in all, which is the limit.
      hint: Shorten the chains of \`includes\`: each catalog repeats every error below it."
  `);
});

test("a conflict in the lock file may have millions of lines", async () => {
  const lock = `{\n<<<<<<< a\n${"\n".repeat(8e6)}=======\n>>>>>>> b\n"version": 1 }`;
  expect(await problemsOf({ ...query, "gqlx.lock.json": lock })).toContain("gqlx.lock.json:2:1 warning [merged-lock]");
});
