import { execFileSync, spawn } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { checkout, createProject } from "./project.js";
import { eventually } from "./watcher.js";

type Project = ReturnType<typeof createProject>;

/** A project with nothing linked from the checkout. */
export function bareProject(files = {}) {
  const project = createProject(files);
  project.remove("node_modules");
  return project;
}

export function succeed(project: Project, command: string, ...args: string[]) {
  // `npm test --silent` would pass its log level on, and hide the warnings that these tests look for.
  const result = project.run(command, args, { env: { npm_config_loglevel: "notice" }, timeout: 600_000 });
  expect(result.status, result.output).toBe(0);
  return result;
}

/** Runs a script that serves on a free port, until the test ends. `url` gives the last address that it printed. */
export function startScript(project: Project, [manager, ...args]: readonly string[], script: string, moreEnv = {}) {
  const env = { ...process.env, ...moreEnv, PORT: "0" };
  const child = spawn(manager, [...args, "run", script], { cwd: project.root, env, detached: true });
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (text) => {
      output += text;
    });
  // The package manager, its shell and the server form one group.
  const stop = () => void (child.exitCode === null && child.signalCode === null && process.kill(-Number(child.pid)));
  onTestFinished(stop);
  return {
    stop,
    async url() {
      await eventually(() => expect(output).toMatch(/Ready at http:\S+\n/));
      return [...output.matchAll(/Ready at (\S+)/g)].at(-1)[1];
    },
  };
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

function pack(source: Project) {
  const { stdout } = succeed(source, "npm", "pack");
  return source.path(stdout.trim().split("\n").at(-1));
}

/** Packs as the README says, which builds dist/ first. */
export function freshTarball() {
  const source = copyOfCheckout();
  source.link("node_modules", join(checkout, "node_modules"));
  return pack(source);
}

/** Packs the checkout's dist/, which is much quicker. */
export function tarball() {
  const source = copyOfCheckout();
  cpSync(join(checkout, "dist"), source.path("dist"), { recursive: true });
  source.write({ "package.json": { ...JSON.parse(source.read("package.json")), scripts: {} } });
  return pack(source);
}

export function gitUrl() {
  const source = copyOfCheckout();
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  succeed(source, "git", "init");
  succeed(source, "git", "add", "--all");
  succeed(source, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "--message", "Snapshot");
  return `git+${pathToFileURL(source.root)}`;
}
