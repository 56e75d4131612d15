import { expect } from "vitest";
import type { createProject } from "./project.js";

/** Environment variables that make git ignore the machine's own settings. */
export const gitEnv = {
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.com",
};

/** Makes the project a real repository, with `main` as its branch and no commit yet. */
export function initGit(project: ReturnType<typeof createProject>) {
  const attempt = (...args: string[]) => project.run("git", args, { env: gitEnv });
  function git(...args: string[]) {
    const { status, stdout, output } = attempt(...args);
    expect(status, output).toBe(0);
    return stdout;
  }
  function commit(message = "change") {
    git("add", "-A");
    git("commit", "-qm", message);
  }
  project.write({ ".gitignore": "node_modules\ndist\n" });
  git("init", "-qb", "main");
  return { git, attempt, commit };
}
