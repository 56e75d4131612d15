import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { checkout, createProject } from "./project.js";

type Project = ReturnType<typeof createProject>;

/** A project with nothing linked from the checkout. */
export function bareProject(files = {}) {
  const project = createProject(files);
  project.remove("node_modules");
  return project;
}

export function succeed(project: Project, command: string, ...args: string[]) {
  // `npm test --silent` would pass its log level on, and hide the warnings that these tests look for.
  const result = project.run(command, args, { env: { npm_config_loglevel: "notice" } });
  expect(result.status, result.output).toBe(0);
  return result;
}

/** Copies the files that git does not ignore. Packing runs `prepare`, which must not rebuild the checkout's dist/. */
function copyOfCheckout() {
  const copy = bareProject();
  copy.remove("gqlx.config.json");
  const listed = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: checkout,
    encoding: "utf8",
  });
  for (const file of listed.split("\0"))
    if (file !== "" && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(copy.root, file));
  return copy;
}

export function tarball() {
  const source = copyOfCheckout();
  source.link("node_modules", join(checkout, "node_modules"));
  const { stdout } = succeed(source, "npm", "pack");
  return source.path(stdout.trim().split("\n").at(-1));
}

export function gitUrl() {
  const source = copyOfCheckout();
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  succeed(source, "git", "init");
  succeed(source, "git", "add", "--all");
  succeed(source, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "--message", "Snapshot");
  return `git+${pathToFileURL(source.root)}`;
}
