import { chmodSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { gitEnv } from "../support/git.js";
import { createProject } from "../support/project.js";
import { createRepository, expectFailure, expectPass } from "../support/repository.js";
import { startWatcher } from "../support/watcher.js";

const STOCK = "extend type Query { stock: Int }\n";
const env = { ...gitEnv, GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "protocol.file.allow", GIT_CONFIG_VALUE_0: "always" };

type Project = ReturnType<typeof createProject>;

function sh(project: Pick<Project, "run">, script: string, cwd = ".") {
  expectPass(project.run("sh", ["-ec", script], { cwd, env }));
}

/** A repository to use as a submodule. */
function createLibrary(files: Record<string, string>, script = "") {
  const library = createProject();
  for (const name of ["package.json", "tsconfig.json", "gqlx.config.json"]) library.remove(name);
  library.write({ ".gitignore": "node_modules\ngenerated\n", ...files });
  sh(library, `git init -qb main; ${script}\ngit add -A; git commit -qm one`);
  return library;
}

async function withSubmodule(path = "modules/stock", files = { "stock.graphql": STOCK } as object, config = {}) {
  const project = await createRepository();
  const library = createLibrary(files as Record<string, string>);
  project.write({ "gqlx.config.json": { modules: ["modules/*"], ...config } });
  sh(project, `git submodule add -q ${library.root} ${path}; gqlx build; git add -A; git commit -qm one`);
  return { ...project, library };
}

function problems(project: Pick<Project, "run">, args = ["build"], cwd = ".") {
  const { stdout } = project.run("gqlx", [...args, "--format", "json"], { cwd, env });
  return JSON.parse(stdout).diagnostics;
}

/** Expects one error that names the path, runs the command of its hint, and expects that this fixed it. */
function followHint(project: Pick<Project, "run">, path: string, args = ["build"], cwd = ".") {
  const found = problems(project, args, cwd);
  expect(found).toMatchObject([{ severity: "error", rule: "not-checked-out", file: path }]);
  sh(project, /`(git .*?)`/.exec(found[0].hint)[1], cwd);
  expect(problems(project, args, cwd)).toEqual([]);
}

describe("a build refuses an absent submodule", () => {
  test.each([
    ["that is a module", "modules/stock", { "stock.graphql": STOCK }, ["modules/*"]],
    ["inside a module", "modules/a/vendor", { "stock.graphql": STOCK }, ["modules/*"]],
    ["that holds several", "the vendor", { "x/src/x.graphql": STOCK }, ["modules/*", "the vendor/*/src"]],
    ["with a module that an entry names", "vendor", { "x/x.graphql": STOCK }, ["modules/*", "vendor/x/x.graphql"]],
  ])("%s", async (_, path, files, modules) => {
    const project = await withSubmodule(`'${path}'`, files, { modules });
    sh(project, "git submodule deinit -f --all");
    expectFailure(project.gqlx("check"), "is not checked out");
    expect(project.gqlx("build").status).toBe(1);
    expect(project.read("schema.graphql")).toContain("stock");
    followHint(project, path);
  });

  test("in a fresh clone, a linked worktree, and after its folder is deleted", async () => {
    const project = await withSubmodule();
    sh(project, "git clone -q . .clone; git worktree add -q --detach .linked; rm -r modules/stock");
    for (const cwd of [".clone", ".linked", "."]) followHint(project, "modules/stock", ["build"], cwd);
  });

  test("behind a symbolic link, from a folder below the root", async () => {
    const project = await withSubmodule("vendor", { "sdl/stock.graphql": STOCK });
    project.link("modules/stock", "../vendor/sdl");
    sh(project, "git submodule deinit -f --all");
    followHint(project, "../vendor", ["build"], "modules");
  });

  test("in an archive, and if .gitmodules does not list it", async () => {
    const project = await withSubmodule();
    const copy = createProject();
    sh(project, `git archive HEAD | tar -xC ${copy.root}`);
    expect(problems(copy)).toMatchObject([{ rule: "not-checked-out", file: "modules/stock" }]);
    sh(project, "git submodule deinit -f --all; git rm -q .gitmodules");
    expect(problems(project)).toMatchObject([{ rule: "not-checked-out", file: "modules/stock" }]);
  });

  test("but not one that `modules` cannot match, that is ignored, or that only .gitmodules still lists", async () => {
    const project = await withSubmodule("modules/stock", undefined, { ignore: ["modules/stock"] });
    sh(
      project,
      `git submodule add -q ${project.library.root} vendor; git commit -qm two; git submodule deinit -f --all
      git config -f .gitmodules submodule.old.path modules/old`,
    );
    for (const args of [["build"], ["check", "--staged"], ["check", "--against", "main"]])
      expect(problems(project, args)).toEqual([]);
  });
});

describe("git supplies a submodule's old files", () => {
  test("after it is removed", async () => {
    const project = await withSubmodule();
    sh(project, "git checkout -qb drop; git rm -qf modules/stock; gqlx build; git commit -qam two");
    sh(
      project,
      "git worktree add -q --detach .linked; git clone -q . .clone; gqlx build --config .linked/gqlx.config.json",
    );
    for (const cwd of [".", ".linked"])
      expect(problems(project, ["check", "--against", "main"], cwd)).toMatchObject([{ rule: "breaking-change" }]);

    const inClone = problems(project, ["check", "--against", "origin/main"], ".clone");
    expect(inClone).toMatchObject([{ rule: "old-schema", related: [{ file: "modules/stock" }] }]);
    sh(project, /`(git .*?)`/.exec(inClone[0].hint)[1], ".clone");
    expect(problems(project, ["check", "--against", "origin/main"], ".clone")).toMatchObject([
      { rule: "breaking-change" },
    ]);
  });

  test("for --staged, or the hint fetches them", async () => {
    const project = await withSubmodule();
    sh(project, "git submodule deinit -f --all; git clone -q . .clone");
    const missing = (cwd: string) => problems(project, ["check", "--staged"], cwd).map(({ rule }) => rule);
    // The submodule ignores its generated files, so the index never has them.
    const asCheckedOut = missing(".");
    expect(asCheckedOut).not.toContain("not-checked-out");
    const [{ hint }] = problems(project, ["check", "--staged"], ".clone");
    expect(missing(".clone")).toEqual(["not-checked-out"]);
    sh(project, /`(git .*?)`/.exec(hint)[1], ".clone");
    expect(missing(".clone")).toEqual(asCheckedOut);
  });

  test("and names a commit that the checkout lacks", async () => {
    const project = await withSubmodule();
    sh(project.library, "git commit -q --allow-empty -m two");
    const commit = project.library.run("git", ["rev-parse", "HEAD"]).stdout.trim();
    sh(project, `git update-index --cacheinfo 160000,${commit},modules/stock`);
    followHint(project, "modules/stock", ["check", "--staged"]);
  });

  test("of a nested submodule too", async () => {
    const inner = createLibrary({ "stock.graphql": STOCK });
    const outer = createLibrary(
      { "outer.graphql": "extend type Query { outer: Int }" },
      `git submodule add -q ${inner.root} inner`,
    );
    const project = await createRepository();
    sh(project, `git submodule add -q ${outer.root} modules/outer`);
    followHint(project, "modules/outer/inner");
    sh(project, "git add -A; git commit -qm one; git checkout -qb drop; git rm -qf modules/outer; gqlx build");
    expectFailure(project.gqlx("check", "--against", "main"), "Query.stock");
  });
});

describe("a build refuses what a sparse checkout leaves out", () => {
  async function committed(files = {}, config = {}) {
    const project = await createRepository({ "@stock": STOCK, "web/page.graphql": "{ a }", ...files }, config);
    project.commit();
    return project;
  }

  test.each([
    ["set --cone modules/a generated", "modules/stock"],
    ["set --cone --sparse-index modules/a generated", "modules/stock"],
    ["set --no-cone '/*' '!/modules/stock'", "modules/stock"],
    ["set --no-cone '/*' '!/modules/stock/*.graphql'", "modules/stock/schema.graphql"],
  ])("after git sparse-checkout %s", async (command, path) => {
    const project = await committed();
    sh(project, `git sparse-checkout ${command}`);
    expect(project.gqlx("build").status).toBe(1);
    expect(project.read("schema.graphql")).toContain("stock");
    expect(problems(project, ["check", "--staged"])).toEqual([]);
    followHint(project, path);
    expect(problems(project, ["check", "--against", "main"])).toEqual([]);
    expect(project.exists("web")).toBe(command.includes("--no-cone"));
  });

  test("in a linked worktree and in a partial clone", async () => {
    const project = await committed({}, { modules: ["modules/a", "modules/stock"] });
    sh(
      project,
      `git worktree add -q --detach .linked; git -C .linked sparse-checkout set modules/a
      git config uploadpack.allowFilter true; git clone -q --filter=blob:none --sparse file://$PWD .partial`,
    );
    expect(problems(project)).toEqual([]);
    followHint(project, "modules/stock", ["build"], ".linked");
    expect(problems(project, ["check", "--staged"], ".partial")).toEqual([]);
    followHint(project, "modules/a", ["build"], ".partial");
  });

  test("the lock file, and a submodule", async () => {
    const project = await withSubmodule();
    project.write({ "@e": "enum E @errors(base: 100) { A }" });
    sh(project, "gqlx build; git add -A; git commit -qm two; git sparse-checkout set --no-cone '/*' '!gqlx.lock.json'");
    followHint(project, "gqlx.lock.json");
    sh(project, "git clone -q --sparse . .clone; git -C .clone sparse-checkout set --no-cone '/*' '!/modules/stock'");
    followHint(project, "modules/stock", ["build"], ".clone");
  });

  test("also if the cached result is of the same files", async () => {
    const project = await committed();
    sh(project, "git sparse-checkout set modules/a modules/stock generated; gqlx build");
    const blob = project.git("rev-parse", ":web/page.graphql").trim();
    project.git("update-index", "--add", "--cacheinfo", `100644,${blob},modules/new/schema.graphql`);
    project.git("update-index", "--skip-worktree", "modules/new/schema.graphql");
    expectFailure(project.gqlx("build"), "modules/new");
  });

  test("under --watch", async () => {
    const project = await committed();
    const watcher = startWatcher(project);
    await watcher.prints("Built");
    await watcher.after(() => project.git("sparse-checkout", "set", "modules/a", "generated"), "leaves out");
    expect(project.read("schema.graphql")).toContain("stock");
    await watcher.after(() => project.git("sparse-checkout", "add", "modules/stock"));
  });
});

test("a build starts no git process if everything is checked out", async () => {
  const project = await withSubmodule();
  sh(project, "mkdir modules/empty; git sparse-checkout set modules; git sparse-checkout disable");
  project.write({ "node_modules/.bin/git": `#!/bin/sh\ntouch ${project.path("started")}\n` });
  chmodSync(project.path("node_modules/.bin/git"), 0o755);
  expectPass(project.gqlx("build", "--no-cache"));
  expect(project.exists("started")).toBe(false);
  project.gqlx("check", "--staged");
  expect(project.exists("started")).toBe(true);
});
