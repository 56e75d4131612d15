import { join } from "node:path";
import { expect, test } from "vitest";
import { PLUGINS, projectWith } from "../../support/migration.js";
import { checkout } from "../../support/project.js";

const MIGRATE = [join(checkout, "bin/gqlx.js"), "migrate", "--no-typecheck"];
const preload = (name: string) => ["--require", join(checkout, "test/support", name)];

const codegenProject = () =>
  projectWith({
    "package.json": { type: "module", scripts: { codegen: "graphql-codegen" } },
    "codegen.json": { schema: "src/*.graphql", generates: { "src/types.ts": { plugins: PLUGINS } } },
    "src/types.ts": "// Written by Codegen.",
    "src/resolvers.ts": `import type { Resolvers } from "./types.js";
      export const resolvers: Resolvers = { Query: { ferry: () => null } };`,
  });

test("at every moment of both steps, each file is whole, and either old or new", () => {
  const project = codegenProject();
  for (const [flags, edited] of [
    [[], "package.json"],
    [["--finish"], join("src", "resolvers.ts")],
  ] as const) {
    const env = { STATES_FILE: project.path("node_modules/states.json") };
    const { status, output } = project.run(process.execPath, [...preload("record-states.cjs"), ...MIGRATE, ...flags], {
      env,
    });
    expect(status, output).toBe(0);
    const states: Record<string, string>[] = JSON.parse(project.read("node_modules/states.json"));
    const [before = {}, after = {}] = [states[0], states.at(-1)];
    expect(after[edited]).not.toBe(before[edited]);
    expect(states.length).toBeGreaterThan(15);
    for (const [moment, state] of states.entries()) {
      for (const path of Object.keys({ ...before, ...after, ...state }).filter((name) => !name.endsWith(".gqlx-draft")))
        expect([before[path], after[path]], `${path} at moment ${moment}`).toContain(state[path]);
    }
  }
});

test("after a kill, git discards the change and the command runs again", () => {
  const project = codegenProject();
  project.write({ ".gitignore": "node_modules\n" });
  const git = (...args: string[]) =>
    project.run("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args]);
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Start"]]) git(...args);
  const env = { INTERRUPT_BY: "kill", INTERRUPT_AT: "6" };
  expect(project.run(process.execPath, [...preload("interrupt.cjs"), ...MIGRATE], { env }).status).toBeNull();
  expect(git("status", "--porcelain").stdout).toContain("gqlx.config.json");
  git("stash", "--include-untracked");
  expect(git("status", "--porcelain").stdout).toBe("");
  expect(project.run(process.execPath, MIGRATE).status).toBe(0);
  expect(project.gqlx("check").status).toBe(0);
});
