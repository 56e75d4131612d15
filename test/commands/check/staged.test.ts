import { readFileSync } from "node:fs";
import { build, check } from "gqlx";
import { expect, test } from "vitest";
import { gitEnv } from "../../support/git.js";
import { createProject } from "../../support/project.js";
import { BROKEN, createRepository, expectFailure, expectPass, GOOD } from "../../support/repository.js";

function staged(project, { cwd = ".", env = {} } = {}) {
  const args = ["check", "--staged", "--format", "json"];
  const { stdout, output } = project.run("gqlx", args, { cwd, env: { ...gitEnv, ...env } });
  expect(stdout, output).not.toBe("");
  return JSON.parse(stdout).diagnostics;
}
const messages = (project, options = {}) => staged(project, options).map(({ message }) => message);
const unknownType = [expect.stringContaining("Nope")];

test("checks the index before the first commit, and changes nothing", async () => {
  const project = await createRepository();
  project.git("add", "-A");
  project.write({ "@a": BROKEN, "@untracked": BROKEN, "gqlx.config.json": "{", "schema.graphql": "edited" });
  const index = readFileSync(project.path(".git/index"));
  expect(messages(project)).toEqual([]);
  expect(readFileSync(project.path(".git/index"))).toEqual(index);
  expect(project.read("@a")).toBe(BROKEN);

  project.git("add", "modules/a");
  project.write({ "@a": GOOD });
  expect(staged(project)).toMatchObject([{ file: "modules/a/schema.graphql", line: 1, column: 17 }]);
});

test("output that is built but not staged is out of date", async () => {
  const project = await createRepository();
  project.commit();
  project.write({ "@a": "type Query { a: String }" });
  await project.schema();
  project.git("add", "modules/a/schema.graphql");
  expect(staged(project)).toContainEqual(
    expect.objectContaining({
      message: "schema.graphql is out of date.",
      hint: "Run `gqlx build`, then `git add` the generated files and the SDL.",
    }),
  );
});

test("the API checks the index too, which need not contain ignored output", async () => {
  const project = await createRepository();
  project.write({ ".git/info/exclude": "generated" });
  project.git("add", "-A");
  project.write({ "@a": BROKEN });
  expect(await check({ cwd: project.root, staged: true })).toEqual({ ok: true, diagnostics: [] });
  project.git("add", "-A");
  expect(await check({ cwd: project.root, staged: true })).toMatchObject({ ok: false });
});

test("follows a rename and a deletion", async () => {
  const project = await createRepository({ "@b": "extend type Query { b: Int }" });
  project.commit();
  project.git("mv", "modules/b", "modules/c");
  expect(messages(project)).toContain("generated/schema.ts is out of date.");
  await project.schema();
  project.git("add", "-A");
  expect(messages(project)).toEqual([]);
  project.git("rm", "-q", "--cached", "modules/c/schema.graphql");
  expect(messages(project)).toContain("modules/c/generated/resolvers.ts is left over from an earlier build.");
});

test("says when there is no git, no repository or no staged config", async () => {
  const plain = createProject({ "@a": GOOD });
  expect(messages(plain)).toEqual(["This needs a git repository, and the project is not in one."]);
  plain.link("only-node/node", process.execPath);
  const PATH = `${plain.path("only-node")}:${plain.path("node_modules/.bin")}`;
  expect(messages(plain, { env: { PATH } })).toEqual([
    "This needs git, and git is not installed, or is not on the PATH.",
  ]);
  const project = await createRepository();
  project.git("add", "-N", ".");
  expect(messages(project)).toEqual(["gqlx.config.json is not in git's index, and --staged reads only staged files."]);
});

test("reads odd names, links as staged, installed packages and folders outside the repository", async () => {
  const outside = createProject({ "@far": "extend type Query { far: Int }" });
  const project = await createRepository(
    {
      "modules/a/ü 日本 \"'$\t.graphql": "extend type Query { odd: Int }",
      "kept/one.graphql": "extend type Query { linked: Int }",
      "kept/two.graphql": BROKEN,
      "node_modules/lib/lib.graphql": "extend type Query { lib: Int }",
    },
    { modules: ["modules/*", outside.path("modules/far"), "node_modules/lib"] },
  );
  project.link("modules/a/link.graphql", "../../kept/one.graphql");
  project.link("modules/a/loop", "loop");
  project.link("modules/a/up", ".");
  expect(await project.schema()).toContain("linked");
  project.git("add", "-A");
  expectPass(project.sh("ln -sf ../../kept/two.graphql modules/a/link.graphql"));
  expect(messages(project)).toEqual([]);
  project.git("rm", "-q", "--cached", "kept/one.graphql");
  expect(messages(project)).toContain("modules/a/link.graphql is a symbolic link that leads nowhere.");
});

test("reads a submodule at its staged commit", async () => {
  const project = await createRepository({ "@b": "extend type Query { b: Int }" });
  expectPass(project.sh("git init -q; git add -A; git commit -qm first", "modules/b"));
  project.git("add", "-A");
  project.write({ "@b": "extend type Query { b: Nope }" });
  expectPass(project.sh("git commit -qam broken", "modules/b"));
  expect(messages(project, { env: { GIT_INDEX_FILE: project.path(".git/index") } })).toEqual([]);
  project.git("add", "-A");
  expect(messages(project)).toEqual(unknownType);
});

test("reports a merge conflict", async () => {
  const project = await createRepository();
  project.commit();
  const script = `git branch other; echo '# one' >> modules/a/schema.graphql; git commit -qam one
    git checkout -q other; echo '# two' >> modules/a/schema.graphql; git commit -qam two; git merge main`;
  expectFailure(project.sh(script), "CONFLICT");
  expect(messages(project)).toEqual(["modules/a/schema.graphql cannot be read: it has a merge conflict."]);
});

test("refuses a file that is too large", async () => {
  const project = await createRepository();
  project.write({ "modules/a/big.graphql": " ".repeat(33 * 2 ** 20) });
  project.git("add", "-A");
  expect(messages(project)).toEqual(["This file has 33 MiB, and the limit for one SDL file is 32 MiB."]);
});

test("warns of a referenced file that is not staged, unless git ignores it", async () => {
  const project = await createRepository({ "context.ts": "export type C = {};" }, { context: "./context#C" });
  project.git("add", "-A", ":!context.ts");
  expect(messages(project)).toEqual(['There is no file "context", so the generated code will not compile.']);
  project.write({ ".git/info/exclude": "context.ts" });
  expect(messages(project)).toEqual([]);
});

test("works in a subfolder with the variables that git sets for the top folder", async () => {
  const project = await createRepository({ "api/gqlx.config.json": { modules: ["m"] }, "api/m/s.graphql": GOOD });
  await build({ cwd: project.path("api") });
  project.commit();
  project.write({ "api/m/s.graphql": BROKEN });
  expectPass(project.sh("cp .git/index .git/other; GIT_INDEX_FILE=.git/other git add -A"));
  expect(messages(project, { cwd: "api", env: { GIT_DIR: ".git", GIT_INDEX_FILE: ".git/index" } })).toEqual([]);
  expect(messages(project, { cwd: "api", env: { GIT_DIR: ".git", GIT_INDEX_FILE: ".git/other" } })).toEqual(
    unknownType,
  );
});

test("works in a shallow clone, and with SHA-256", async () => {
  const project = await createRepository();
  project.commit();
  project.git("commit", "--allow-empty", "-qm", "second");
  project.git("clone", "-q", "--depth=1", `file://${project.root}`, "clone");
  expect(messages(project, { cwd: "clone" })).toEqual([]);
  expectPass(project.sh("rm -rf .git; git init -q --object-format=sha256; git add -A", "clone"));
  expect(messages(project, { cwd: "clone" })).toEqual([]);
});

test("the number of git processes does not grow with the project", async () => {
  async function processesFor(size: number) {
    const files = Array.from({ length: size }, (_, n) => [
      [`modules/m${n}/m${n}.graphql`, `type T${n} { id: ID } extend type Query { t${n}: T${n} }`],
      [`modules/m${n}/m${n}.mappers.ts`, `export type T${n}Mapper = { id: string };`],
      [`modules/m${n}/more${n}.graphql.ts`, `export default /* GraphQL */ \`extend type T${n} { more: ID }\`;`],
      [`modules/m${n}/package.json`, { version: `1.0.${n}` }],
    ]);
    const project = await createRepository(Object.fromEntries(files.flat()));
    project.git("add", "-A");
    expect(messages(project, { env: { GIT_TRACE: project.path("trace") } })).toEqual([]);
    return project.read("trace").match(/built-in: git/g)?.length;
  }
  const few = await processesFor(2);
  expect(few).toBeGreaterThan(0);
  expect(await processesFor(20)).toBe(few);
});
