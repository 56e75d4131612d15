import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { checkout } from "../../support/project.js";
import { BROKEN, createRepository, expectFailure, expectPass, GOOD } from "../../support/repository.js";

const page = readFileSync(join(checkout, "docs/workflow/hooks.md"), "utf8");
const snippets = Object.fromEntries(
  [...page.matchAll(/^```\w+ (\S+)\n([\s\S]*?)^```$/gm)].map(([, path, text]) => [path, text]),
);
const tool = (path: string) => `node "${join(checkout, "node_modules", path)}"`;
const husky = tool("husky/bin.js");
const COMMIT = "git add -A; git commit -qm change";
const GQLX = "node_modules/.bin/gqlx";

function expectGuard(project, command = COMMIT) {
  project.write({ "@a": BROKEN });
  expectFailure(project.sh(command));
  project.write({ "@a": `${GOOD}# fixed\n` });
  expectPass(project.sh(command));
}

const withSnippet = (name: string) => createRepository({ [name]: snippets[name] });

test.each([
  ["9", husky, "echo mine\n"],
  ["8", `${tool("husky-8/lib/bin.js")} install`, '#!/usr/bin/env sh\n. "$(dirname -- "$0")/_/husky.sh"\n\necho mine\n'],
])("hook install works with Husky %s, and survives Husky's next install", async (_, install, script) => {
  const project = await createRepository();
  expectPass(project.sh(`${install}; ${GQLX} hook install; ${install}`));
  expectGuard(project);
  expectPass(project.sh(`${GQLX} hook uninstall`));
  expect(project.exists(".husky/pre-commit")).toBe(false);

  project.write({ ".husky/pre-commit": script, "@a": BROKEN });
  expectPass(project.sh(`chmod +x .husky/pre-commit; ${GQLX} hook install`));
  expectFailure(project.sh(COMMIT));
  expectPass(project.sh(COMMIT, ".", { HUSKY: "0" }));
  expectPass(project.sh(`${GQLX} hook uninstall`));
  expect(project.read(".husky/pre-commit")).toBe(script);
});

test("the snippet for Husky", async () => {
  const project = await withSnippet(".husky/pre-commit");
  expectPass(project.sh(husky));
  expectGuard(project);
});

test("the snippet for lint-staged", async () => {
  const project = await withSnippet("lint-staged.config.mjs");
  project.commit();
  project.write({ ".husky/pre-commit": tool("lint-staged/bin/lint-staged.js") });
  expectPass(project.sh(husky));
  expectGuard(project);
});

test("the command in the snippet for lefthook", async () => {
  const { run } = parse(snippets["lefthook.yml"])["pre-commit"].commands.gqlx;
  expectGuard(await createRepository(), `git add -A; ${run}`);
});

// lefthook is not a dependency, because installing it writes hooks into the contributor's clone.
test.runIf(process.env.GQLX_TEST_LEFTHOOK)(
  "the snippet for lefthook, if GQLX_TEST_LEFTHOOK is its program",
  async () => {
    const project = await withSnippet("lefthook.yml");
    project.commit();
    expectPass(project.sh('"$GQLX_TEST_LEFTHOOK" install'));
    expectGuard(project);
    expectFailure(project.sh(`${GQLX} hook install`), "belongs to a hook manager");
  },
);

test("the snippet for pre-commit is the hook that the package provides, and its command works", async () => {
  const [local] = parse(snippets[".pre-commit-config.yaml"]).repos[0].hooks;
  expect(parse(readFileSync(join(checkout, ".pre-commit-hooks.yaml"), "utf8"))).toMatchObject([local]);
  expectGuard(await createRepository(), `git add -A; ${local.entry}`);
});

/** Runs a job's gqlx command in a clone of a branch that passes, and then of one that removes a field. */
async function runJob(commands: string[]) {
  const command = commands.filter((line) => line?.includes("gqlx")).join("\n");
  const project = await createRepository({ "@a": "type Query { a: Int, b: Int }" });
  project.commit();
  const env = {
    GITHUB_BASE_REF: "main",
    GITHUB_ACTIONS: command.includes("GITHUB") ? "true" : "",
    CI_MERGE_REQUEST_DIFF_BASE_SHA: project.git("rev-parse", "HEAD").trim(),
  };
  project.git("checkout", "-qb", "work");
  project.git("clone", "-q", ".", "dist/clone");
  project.link("dist/clone/node_modules", project.path("node_modules"));
  expectPass(project.sh(command, "dist/clone", env));
  project.write({ "@a": GOOD });
  await project.schema();
  project.commit();
  return { project, result: project.sh(`git pull -q; ${command}`, "dist/clone", env) };
}

test("the snippet for GitHub Actions", async () => {
  const { steps } = parse(snippets[".github/workflows/schema.yml"]).jobs.check;
  const { result } = await runJob(steps.map(({ run }) => run));
  expect(result).toMatchObject({ status: 1, output: expect.stringMatching(/^::error .*Query\.b/m) });
});

test("the snippet for GitLab CI", async () => {
  const { script, artifacts } = parse(snippets[".gitlab-ci.yml"]).schema;
  const { project, result } = await runJob(script);
  expect(result.status).toBe(1);
  const report = JSON.parse(project.read(`dist/clone/${artifacts.reports.codequality}`));
  expect(report).toMatchObject([{ description: expect.stringContaining("Query.b") }]);
});
