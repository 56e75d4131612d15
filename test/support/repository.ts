import { expect } from "vitest";
import { gitEnv, initGit } from "./git.js";
import { createProject } from "./project.js";

export const GOOD = "type Query { a: Int }\n";
export const BROKEN = "type Query { a: Nope }\n";

/** A built project in a repository with no commit yet. */
export async function createRepository(files = {}, config = {}) {
  const project = createProject({ "@a": GOOD, ...files }, config);
  const git = initGit(project);
  await project.schema();
  /** Runs a shell script with the machine's PATH, which does not include gqlx. */
  const sh = (script: string, cwd = ".", env = {}) =>
    project.run("sh", ["-ec", script], {
      cwd,
      env: { ...gitEnv, PATH: process.env.PATH, ...env },
    });
  return { ...project, ...git, sh };
}

export function expectPass({ status, output }) {
  expect(status, output).toBe(0);
}

export function expectFailure({ status, output }, text = "Nope") {
  expect(output).toContain(text);
  expect(status).not.toBe(0);
}
