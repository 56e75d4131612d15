import { execFileSync, execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** Installs a folder's locked dependencies, unless they are already there. */
export function install(folder) {
  const installed = join(folder, "node_modules/.package-lock.json");
  const lockedAt = statSync(join(folder, "package-lock.json")).mtimeMs;
  if (existsSync(installed) && statSync(installed).mtimeMs >= lockedAt) return;
  execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd: folder, stdio: "inherit" });
}

/** Install scripts are off, and the package `node` needs its install script to get this platform's binary. */
export function installNodeBinaries(folder) {
  for (const name of readdirSync(join(folder, "node_modules")).filter((name) => /^node-\d+$/.test(name))) {
    const cwd = join(folder, "node_modules", name);
    if (!existsSync(join(cwd, "bin/node")))
      execFileSync(process.execPath, ["installArchSpecificPackage.js"], { cwd, stdio: "inherit" });
  }
}
