import { execSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";

/** Installs a folder's locked dependencies, unless they are already there. */
export function install(folder) {
  const installed = join(folder, "node_modules/.package-lock.json");
  const lockedAt = statSync(join(folder, "package-lock.json")).mtimeMs;
  if (existsSync(installed) && statSync(installed).mtimeMs >= lockedAt) return;
  execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd: folder, stdio: "inherit" });
}
