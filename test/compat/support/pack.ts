import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";

/** Packs the built checkout once for all tests. It packs a copy without `prepare`, which would build again. */
export function setup({ config, provide }: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), "gqlx-pack-"));
  const manifest = JSON.parse(readFileSync(join(config.root, "package.json"), "utf8"));
  for (const name of manifest.files) cpSync(join(config.root, name), join(folder, name), { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  provide("tarball", join(folder, execFileSync("npm", ["pack", "--silent"], { cwd: folder, encoding: "utf8" }).trim()));
  return () => rmSync(folder, { recursive: true });
}
