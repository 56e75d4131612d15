import { chmodSync, lstatSync, readFileSync, statSync } from "node:fs";
import { build } from "gqlx";
import { expect, test } from "vitest";
import { gitEnv } from "../../support/git.js";
import { createProject } from "../../support/project.js";
import { BROKEN, createRepository, expectFailure, expectPass, GOOD } from "../../support/repository.js";

const HOOK = ".git/hooks/pre-commit";
const COMMIT = "git add -A; git commit --allow-empty -qm change";
const hook = (project, action: string, cwd = ".") => project.run("gqlx", ["hook", action], { cwd, env: gitEnv });

async function withHook(script: string | Buffer, mode = 0o750) {
  const project = await createRepository();
  project.write({ [HOOK]: script });
  chmodSync(project.path(HOOK), mode);
  return project;
}

test("guards the first commit, commit -a and a commit of named files", async () => {
  const project = await createRepository();
  expect(hook(project, "install").output).toBe(`${HOOK} now runs \`gqlx check --staged\` for this project.\n`);
  project.write({ "@a": BROKEN });
  expectFailure(project.sh(COMMIT));
  project.write({ "@a": GOOD });
  expectPass(project.sh(COMMIT));
  project.write({ "@a": BROKEN });
  expectFailure(project.sh("git commit -qam all"));
  expectFailure(project.sh("git commit -qm named schema.graphql", "modules/a"));
  expectPass(project.sh("git commit --allow-empty -qm nothing"));
  expectPass(hook(project, "uninstall"));
  expect(project.exists(HOOK)).toBe(false);
});

test.each([
  ["exit 0", "#!/bin/sh\necho ran >&2\nexit 0\n"],
  ["exec and no last line break", "#!/usr/bin/env bash\nexec echo ran"],
  ["CRLF and no #!", "echo ran\r\n# end\r\n"],
  ["bytes that are not UTF-8", Buffer.from("#!/bin/sh -eu\n# \xe9\xff\necho ran\n", "latin1")],
])("keeps a hook with %s, and restores its bytes", async (_, script) => {
  const project = await withHook(script);
  expectPass(hook(project, "install"));
  expect(hook(project, "install").output).toContain("already runs");
  expect(project.sh(COMMIT)).toMatchObject({ status: 0, output: expect.stringContaining("ran") });
  project.write({ "@a": BROKEN });
  expectFailure(project.sh(COMMIT));
  expectPass(hook(project, "uninstall"));
  expect(readFileSync(project.path(HOOK))).toEqual(Buffer.from(script));
  expect(statSync(project.path(HOOK)).mode & 0o777).toBe(0o750);
});

test("the hook's own failure still counts", async () => {
  const project = await withHook("#!/bin/sh\necho mine; false\n");
  expectPass(hook(project, "install"));
  expectFailure(project.sh(COMMIT), "mine");
});

test.each([
  ["is not a shell script", "#!/usr/bin/env python3\nprint(1)\n", 0o755],
  ["is not executable", "#!/bin/sh\nexit 1\n", 0o644],
  ["belongs to a hook manager", "#!/bin/sh\ncall_lefthook run pre-commit\n", 0o755],
  ['has a line "# >>> gqlx" without', '#!/bin/sh\n# >>> gqlx "gqlx.config.json"\necho mine\n', 0o755],
])("leaves alone a hook that %s", async (reason, script, mode) => {
  const project = await withHook(script, mode);
  expectFailure(hook(project, "install"), `${HOOK} ${reason}`);
  expect(project.read(HOOK)).toBe(script);
});

test("writes through a link to the repository's own script, and not to a shared one", async () => {
  const project = await createRepository({ "tools/pre-commit.sh": "#!/bin/sh", "tools/all.sh": "#!/bin/sh\n" });
  expectPass(project.sh(`chmod +x tools/*; ln -s ../../tools/all.sh ${HOOK}`));
  expectFailure(hook(project, "install"), "is a link to a script that other hooks or repositories may share");
  expectPass(project.sh(`ln -sf ../../tools/pre-commit.sh ${HOOK}`));
  expectPass(hook(project, "install"));
  project.write({ "@a": BROKEN });
  expectFailure(project.sh(COMMIT));
  expectPass(hook(project, "uninstall"));
  expect(lstatSync(project.path(HOOK)).isSymbolicLink()).toBe(true);
  expect(project.read("tools/pre-commit.sh")).toBe("#!/bin/sh");
});

test("follows core.hooksPath, and reports when that is not a folder", async () => {
  const project = await createRepository();
  project.git("config", "core.hooksPath", "package.json");
  expectFailure(hook(project, "install"), "cannot be changed: a part of its path is a file.");
  project.git("config", "core.hooksPath", "my hooks");
  expectPass(hook(project, "install", "modules"));
  expect(project.exists("my hooks/pre-commit")).toBe(true);
  project.write({ "@a": BROKEN });
  expectFailure(project.sh(COMMIT));
});

test("supports several projects, whatever their folders are called, and a linked worktree", async () => {
  const odd = "-a ü'b\" $(touch ran) `touch ran` $HOME";
  const project = await createRepository({
    [`${odd}/gqlx.config.json`]: { modules: ["m"] },
    [`${odd}/m/s.graphql`]: GOOD,
  });
  await build({ cwd: project.path(odd) });
  project.commit();
  project.git("worktree", "add", "-q", "node_modules/linked");
  expectPass(hook(project, "install"));
  expectPass(hook(project, "install", `node_modules/linked/${odd}`));
  expectPass(project.sh(COMMIT, "node_modules/linked"));
  project.write({ [`node_modules/linked/${odd}/m/s.graphql`]: BROKEN });
  expectFailure(project.sh("git commit -qam broken", "node_modules/linked"));
  expectPass(hook(project, "uninstall"));
  project.write({ [`${odd}/m/s.graphql`]: BROKEN });
  expectFailure(project.sh(COMMIT));
  expect(project.exists("ran")).toBe(false);
  expectPass(hook(project, "uninstall", odd));
  expect(project.exists(HOOK)).toBe(false);
});

test("says when gqlx is not installed, and is silent on a branch without the project", async () => {
  const project = await createRepository();
  expectPass(hook(project, "install"));
  project.remove("node_modules/.bin");
  expectFailure(project.sh(COMMIT), "gqlx is not installed.");
  expectPass(project.sh("git checkout -q --orphan pages; git rm -rq --cached .; git commit --allow-empty -qm pages"));
});

test.each([
  ["git config --global core.hooksPath '~/hooks'", "every repository of this user, because the global"],
  ['git config --system core.hooksPath "$HOME/hooks"', "every repository on this machine, because the system"],
  ["git config -f ~/more core.hooksPath '~/hooks'; git config --global include.path more", "of this user"],
  ["git config --global core.hooksPath .githooks", undefined],
  ["git config --global core.hooksPath '~/hooks'; git config core.hooksPath '~/own'", undefined],
])("after `%s`, it warns only if other repositories share the hook", async (setUp, warning) => {
  const [project, home] = [await createRepository(), createProject()];
  const env = {
    HOME: home.root,
    GIT_CONFIG_GLOBAL: home.path("global"),
    GIT_CONFIG_SYSTEM: home.path("system"),
    GIT_CONFIG_NOSYSTEM: "0",
  };
  const installed = project.sh(`${setUp}; node_modules/.bin/gqlx hook install`, ".", env);
  expect(installed).toMatchObject({ status: 0, stderr: warning ? expect.stringContaining(warning) : "" });
  project.write({ "@a": BROKEN });
  expectFailure(project.sh(COMMIT, ".", env));
  expect(project.sh("node_modules/.bin/gqlx hook uninstall", ".", env)).toMatchObject({ status: 0, stderr: "" });
});
