// The CLI is split into bundles, so that a run loads only the code that it needs: `cli` parses the flags and checks
// the cache, `compiler` runs `build` and `check`, `lsp` is the language server, and `commands` has the rest.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { build } from "esbuild";

const IN_CLI = /^src\/cli\/(build|check|reporters\/.+)\.js$/;
const IN_COMPILER = /^src\/commands\/(build|check)\/run\.js$/;
const IN_LSP = /^src\/commands\/lsp\//;
/** bin/lsp-worker.js starts this module. */
const LSP_WORKER = "src/commands/lsp/diagnostics/worker.js";
/** These bundles load no other through `import()`. */
const SELF_CONTAINED = ["commands", "lsp"];

function bundleOf(path) {
  if (IN_LSP.test(path)) return "lsp";
  return IN_CLI.test(path) ? "cli" : IN_COMPILER.test(path) ? "compiler" : "commands";
}

/** The features that a config key turns on. Each is a bundle of its own, which other projects never load. */
const CONFIGURED_FEATURES = ["federation", "subgraphs", "codegen", "clients", "resolvers"];

/** Replaces these features in src/features/all.ts with getters that load the feature's bundle. */
const lazyFeatures = {
  name: "lazy-features",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/[a-z]+\/feature\.js$/ }, ({ path, importer }) => {
      const name = path.split("/")[1];
      const isLazy = CONFIGURED_FEATURES.includes(name) && /features[\\/]all\.ts$/.test(importer);
      return isLazy ? { path: name, namespace: "lazy-feature" } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: "lazy-feature" }, ({ path: name }) => ({
      contents: `module.exports = { get ${name}() { return load("${name}").${name}; } };`,
    }));
  },
};

/** Most clients have scripts, so their bundle includes Babel's parser, which then has a code cache too. */
const bundledBabel = {
  name: "bundled-babel",
  setup(bundler) {
    const parser = JSON.stringify(createRequire(import.meta.url).resolve("@babel/parser"));
    bundler.onLoad({ filter: /typescript[\\/]babel\.ts$/ }, () => ({
      contents: `export const babel = () => require(${parser});`,
    }));
  },
};

/**
 * Rewrites each `import()` of a module in another bundle into a call to `load` from bin/load.js.
 * It adds the module to `entries`, so that the other bundle exports it.
 */
function crossBundleImports(currentBundle, entries) {
  return {
    name: "cross-bundle",
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) => {
        const target = relative(".", join(resolveDir, path)).replaceAll("\\", "/");
        if (kind !== "dynamic-import" || SELF_CONTAINED.includes(currentBundle) || !target.startsWith("src/"))
          return undefined;
        const bundle = bundleOf(target);
        if (bundle === currentBundle) return undefined;
        entries[bundle].add(target);
        return { path: target, namespace: "cross-bundle", pluginData: bundle };
      });
      bundler.onLoad({ filter: /./, namespace: "cross-bundle" }, ({ path, pluginData }) => ({
        contents: `module.exports = load(${JSON.stringify(pluginData)})[${JSON.stringify(path)}]();`,
      }));
    },
  };
}

function entrySourceOf(bundle, entries) {
  if (bundle === "cli") return 'require("./src/cli/main.js");';
  if (CONFIGURED_FEATURES.includes(bundle)) return `module.exports = require("./src/features/${bundle}/feature.js");`;
  const loaders = [...entries[bundle]].sort().map((path) => `"${path}": () => require("./${path}")`);
  return `module.exports = { ${loaders} };`;
}

/** Writes the bundles, and returns the paths of their input files. */
export async function bundleCli(options) {
  const entries = { compiler: new Set(), commands: new Set(), lsp: new Set([LSP_WORKER]) };
  const inputs = [];
  for (const name of ["cli", "compiler", ...CONFIGURED_FEATURES, ...SELF_CONTAINED]) {
    const outfile = `dist/compiler/${name}.cjs`;
    const { metafile } = await build({
      ...options,
      stdin: { contents: entrySourceOf(name, entries), resolveDir: "." },
      outfile,
      format: "cjs",
      splitting: false,
      minifyWhitespace: name !== "commands",
      lineLimit: 200,
      legalComments: "none",
      supported: { "dynamic-import": false },
      define: { ...options.define, "import.meta.url": "bundleUrl" },
      plugins: [
        crossBundleImports(name, entries),
        // The language server uses the features' graphql objects, so it must share its copy of graphql with them.
        ...(name === "lsp" ? [] : [lazyFeatures]),
        ...(name === "clients" ? [bundledBabel] : []),
        ...options.plugins,
      ],
      metafile: true,
    });
    // bin/load.js reads the bundle as Latin-1 for speed, so it must be pure ASCII.
    // esbuild escapes other characters in strings, but not in regular expressions.
    const text = readFileSync(outfile, "utf8").replace(
      /[\u0080-\uFFFF]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    writeFileSync(outfile, `(function (module, require, bundleUrl, load) {${text}\n})`);
    inputs.push(...Object.keys(metafile.inputs));
  }
  return inputs;
}
