// Takes a fresh clone to the running example in fixtures/shop.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const checkout = fileURLToPath(new URL("..", import.meta.url));
export const exampleFolder = join(checkout, "fixtures/shop");

function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/**
 * Fills the node_modules of the example, or of a copy, with links: to its own packages, to this checkout as gqlx, and
 * to the checkout's locked libraries. So it runs the gqlx that was just built, and all share one copy of graphql.
 */
export function linkExample(root) {
  const packages = readdirSync(join(root, "packages"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => join(root, "packages", name));
  const needed = [root, ...packages]
    .map(manifestOf)
    .flatMap(({ dependencies, devDependencies }) => Object.keys({ ...dependencies, ...devDependencies }));
  const targets = new Map(needed.map((name) => [name, join(checkout, "node_modules", name)]));
  targets.set("gqlx", checkout);
  for (const folder of packages) targets.set(manifestOf(folder).name, folder);

  rmSync(join(root, "node_modules"), { recursive: true, force: true });
  for (const [name, target] of targets) {
    const link = join(root, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(target), link, "junction");
  }
}

function runInExample(script, ...args) {
  const { status } = spawnSync(process.execPath, [script, ...args], { cwd: exampleFolder, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  await import("./setup.js");
  linkExample(exampleFolder);
  runInExample("node_modules/gqlx/bin/gqlx.js", "build");
  runInExample("node_modules/typescript/bin/tsc", "-b");
  await import(pathToFileURL(join(exampleFolder, "packages/server/dist/main.js")));
}
