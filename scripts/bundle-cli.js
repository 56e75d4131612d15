// The CLI is split into three bundles, so that a run loads only the code that it needs:
// `cli` parses the flags and checks the cache, `compiler` runs `build` and `check`, and `commands` has the rest.
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "esbuild";

const IN_CLI = /^src\/cli\/(build|check|reporters\/.+)\.js$/;
const IN_COMPILER = /^src\/commands\/(build|check)\/run\.js$/;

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
        if (kind !== "dynamic-import" || currentBundle === "commands" || !target.startsWith("src/")) return undefined;
        const bundle = IN_CLI.test(target) ? "cli" : IN_COMPILER.test(target) ? "compiler" : "commands";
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

/** Writes the bundles, and returns the paths of their input files. */
export async function bundleCli(options) {
  const entries = { compiler: new Set(), commands: new Set() };
  const inputs = [];
  for (const name of ["cli", "compiler", "commands"]) {
    const loaders = [...(entries[name] ?? [])].sort().map((path) => `"${path}": () => require("./${path}")`);
    const outfile = `dist/compiler/${name}.cjs`;
    const { metafile } = await build({
      ...options,
      stdin: {
        contents: name === "cli" ? 'require("./src/cli/main.js");' : `module.exports = { ${loaders} };`,
        resolveDir: ".",
      },
      outfile,
      format: "cjs",
      splitting: false,
      minifyWhitespace: name !== "commands",
      lineLimit: 200,
      legalComments: "none",
      supported: { "dynamic-import": false },
      define: { ...options.define, "import.meta.url": "bundleUrl" },
      plugins: [crossBundleImports(name, entries), ...options.plugins],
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
