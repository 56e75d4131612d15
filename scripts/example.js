// Installs, builds and starts an example from fixtures/, even on a fresh clone. The default example is the shop.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const checkout = fileURLToPath(new URL("..", import.meta.url));
export const exampleFolder = join(checkout, "fixtures/shop");
const SERVERS = { shop: "packages/server/dist/main.js", library: "dist/main.js", federated: "dist/main.js" };

function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/**
 * Fills the node_modules of the example, or of a copy, with links: to its own packages, to this checkout as gqlx, and
 * to the checkout's locked libraries. The example then runs the gqlx that was just built, with one copy of graphql.
 */
export function linkExample(root) {
  const packages = (
    existsSync(join(root, "packages")) ? readdirSync(join(root, "packages"), { withFileTypes: true }) : []
  )
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => join(root, "packages", name));
  const needed = [root, ...packages]
    .map(manifestOf)
    .flatMap(({ dependencies, devDependencies }) => Object.keys({ ...dependencies, ...devDependencies }));
  const installed = (name) =>
    ["", "test/gateways"].map((folder) => join(checkout, folder, "node_modules", name)).find(existsSync);
  const targets = new Map(needed.map((name) => [name, installed(name)]));
  targets.set("gqlx", checkout);
  for (const folder of packages) targets.set(manifestOf(folder).name, folder);

  rmSync(join(root, "node_modules"), { recursive: true, force: true });
  for (const [name, target] of targets) {
    const link = join(root, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(target), link, "junction");
  }
}

function runIn(cwd, script, ...args) {
  const { status } = spawnSync(process.execPath, [script, ...args], { cwd, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const name = process.argv[2] ?? "shop";
  if (!Object.hasOwn(SERVERS, name)) {
    console.error(`There is no example named "${name}". There are: ${Object.keys(SERVERS).join(", ")}.`);
    process.exit(2);
  }
  const folder = join(checkout, "fixtures", name);
  await import("./setup.js");
  linkExample(folder);
  runIn(folder, "node_modules/gqlx/bin/gqlx.js", "build");
  runIn(folder, "node_modules/typescript/bin/tsc", "-b");
  await import(pathToFileURL(join(folder, SERVERS[name])));
}
