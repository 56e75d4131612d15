import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { install } from "../../scripts/install.js";

const folder = fileURLToPath(new URL(".", import.meta.url));
install(folder);

// Install scripts are off, and the package `node` needs its install script to get this platform's binary from the registry.
for (const name of readdirSync(join(folder, "node_modules")).filter((name) => /^node-\d+$/.test(name))) {
  const cwd = join(folder, "node_modules", name);
  if (!existsSync(join(cwd, "bin/node")))
    execFileSync(process.execPath, ["installArchSpecificPackage.js"], { cwd, stdio: "inherit" });
}
