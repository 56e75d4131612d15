export const SCALAR_PACKAGE = "@scalar/api-reference";

/**
 * The installed package's script for browsers, if there is one. Node's modules are asked for here and never imported,
 * so a bundler sees none of them, and a runtime that lacks them only goes without the script.
 */
export async function readScalarScript(): Promise<string | undefined> {
  const host = globalThis.process as typeof globalThis.process | undefined;
  if (!host?.getBuiltinModule) return undefined;
  // The working directory serves where gqlx is linked or bundled.
  for (const origin of [import.meta.url, `${host.cwd()}/`]) {
    try {
      // The package does not export the script, so it is found from the main entry.
      const entry = host.getBuiltinModule("node:module").createRequire(origin).resolve(SCALAR_PACKAGE);
      const path = host.getBuiltinModule("node:path").join(entry, "../browser/standalone.js");
      return await host.getBuiltinModule("node:fs/promises").readFile(path, "utf8");
    } catch {
      // Each runtime has its own error for a package that it cannot reach.
    }
  }
  return undefined;
}
