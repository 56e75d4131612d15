import { check } from "gqlx";
import { expect, test } from "vitest";
import { initGit } from "../../support/git.js";
import { createProject } from "../../support/project.js";

const sdl = 'enum E @errors(base: 1) { "404: Gone" GONE } type Query { a: Int }';

test("check lists the outdated files with one remedy, and writes nothing", () => {
  const project = createProject({ "@a": "type Query { a: Int }", "my config.json": { modules: ["modules/*"] } });
  expect(project.gqlx("check", "-c", "my config.json")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: `error 4 generated files are not current. [outdated-file]
  generated/schema.ts is missing.
  modules/a/generated/resolvers.ts is missing.
  modules/a/generated/types.ts is missing.
  schema.graphql is missing.
  hint: Run \`gqlx build --config 'my config.json'\`.

The check failed with 4 errors.
`,
  });
  expect(project.exists("schema.graphql")).toBe(false);
  project.gqlx("build");
  expect(project.gqlx("check")).toMatchObject({ status: 0, output: "The check passed.\n" });
  expect(project.gqlx("check", "--quiet")).toMatchObject({ status: 0, output: "" });
});

test("a stale lock file and a left-over file are reported", async () => {
  const project = createProject({ "@a": sdl, "@b": "type B { b: Int }" });
  await project.build();
  project.remove("@b");
  project.write({ "gqlx.lock.json": { version: 1 } });
  const { ok, diagnostics } = await check({ cwd: project.root });
  expect(ok).toBe(false);
  expect(diagnostics.map(({ message }) => message)).toEqual(
    expect.arrayContaining([
      "gqlx.lock.json is out of date.",
      "modules/b/generated/types.ts is left over from an earlier build.",
    ]),
  );
});

test("files that git ignores need not exist, unless tracked or the lock file", async () => {
  const project = createProject({ "@a": sdl });
  const { git } = initGit(project);
  project.write({ ".gitignore": "generated/\ngqlx.lock.json\n/schema.graphql\n", "schema.graphql": "" });
  git("add", "-f", "schema.graphql");
  project.remove("schema.graphql");
  const { diagnostics } = await check({ cwd: project.root });
  expect(diagnostics.map(({ message }) => message)).toEqual([
    "gqlx.lock.json is missing.",
    "schema.graphql is missing.",
  ]);

  const withoutGit = project.run(process.execPath, ["node_modules/.bin/gqlx", "check"], { env: { PATH: "" } });
  expect(withoutGit.stderr).toContain("error 6 generated files are not current.");
});
