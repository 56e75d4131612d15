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
  const pack = (cwd: string, source: string) =>
    join(cwd, execFileSync("npm", ["pack", "--silent", source], { cwd, encoding: "utf8" }).trim());
  provide("tarball", pack(folder, "."));
  // In another folder, because `gqlx init` uses a runtime tarball that lies beside gqlx's.
  provide("runtimeTarball", pack(join(folder, "dist"), "./gqlx-runtime"));
  return () => rmSync(folder, { recursive: true });
}
