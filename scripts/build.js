// Builds dist/: the compiler as a bundle, the package gqlx-runtime, gqlx/testing, and the type declarations.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { bundleCli } from "./bundle-cli.js";
import { bundleTesting } from "./bundle-testing.js";
import { writeConfigSchema } from "./config-schema.js";
import { licencesOf } from "./licences.js";
import { buildRuntime, copyRuntimeTypes, RUNTIME_FOLDER } from "./runtime-package.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const { version, dependencies } = manifest;
const shared = { bundle: true, splitting: true, format: "esm", target: "node20.19", logLevel: "warning" };

/** Redirects imports of graphql's internal files to their ES module versions, so that each is bundled only once. */
const graphqlAsModules = {
  name: "graphql-as-modules",
  setup(bundler) {
    bundler.onResolve({ filter: /^graphql\/.+\.js$/ }, ({ path, kind, resolveDir }) =>
      bundler.resolve(path.replace(/\.js$/, ".mjs"), { kind, resolveDir }),
    );
  },
};

/** Importing a Node built-in runs all its getters, which load more modules. `getBuiltinModule` avoids that. */
const fastBuiltins = {
  name: "fast-builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^[a-z]/ }, ({ path, importer }) => {
      // commander uses child_process only for subcommands that are separate executables, and gqlx has none.
      const isLazy = path === "node:child_process" && importer.includes("commander");
      return isBuiltin(path) ? { path, namespace: "builtin", suffix: isLazy ? "?lazy" : "" } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path, suffix }) => {
      const module = `process.getBuiltinModule(${JSON.stringify(path)})`;
      return {
        contents: `module.exports = ${suffix ? `new Proxy({}, { get: (_, key) => ${module}[key] })` : module};`,
      };
    });
  },
};

function codeHash() {
  const sources = readdirSync("src", { recursive: true }).filter((path) => path.endsWith(".ts"));
  const hash = createHash("sha256");
  for (const path of [
    "package.json",
    "package-lock.json",
    "directives.graphql",
    ...sources.sort().map((source) => join("src", source)),
  ]) {
    hash.update(readFileSync(path));
  }
  return hash.digest("hex");
}

rmSync("dist", { recursive: true, force: true });

// The compiler bundles its own tree-shaken graphql. It returns no graphql objects, so it cannot clash with the user's.
const compiler = {
  ...shared,
  platform: "node",
  mainFields: ["module", "main"],
  loader: { ".graphql": "text" },
  define: {
    GQLX_VERSION: JSON.stringify(version),
    GQLX_CODE_HASH: JSON.stringify(codeHash()),
    "process.env.NODE_ENV": '"production"',
  },
  // npm installs these together with gqlx, so they are not bundled.
  external: Object.keys(dependencies),
  plugins: [graphqlAsModules, fastBuiltins],
};
await build({ ...compiler, entryPoints: ["src/index.ts"], outdir: "dist/compiler" });

const bundled = await bundleCli(compiler);
execFileSync(process.execPath, ["scripts/warm-up.js"], { stdio: "inherit" });
writeFileSync("dist/compiler/LICENSES.txt", licencesOf(bundled));

const inRuntime = await buildRuntime(shared, manifest);
writeFileSync(`${RUNTIME_FOLDER}/LICENSES.txt`, licencesOf(inRuntime));
await bundleTesting(compiler);

await writeConfigSchema("dist/config.schema.json");

// The script and the styles of the page that `gqlx docs` writes.
await build({
  entryPoints: ["templates/reference/page.js", "templates/reference/page.css"],
  outdir: "dist/reference",
  bundle: true,
  minify: true,
  logLevel: "warning",
});

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
copyRuntimeTypes();

// Node can `require` the modules above, but under `module: node16` TypeScript allows it only if their types are CommonJS.
cpSync("dist/types", "dist/types-commonjs", { recursive: true });
writeFileSync("dist/types-commonjs/package.json", '{ "type": "commonjs" }\n');
