// The CLI is three scripts, so that a run reads only the code that it needs:
// `cli` parses the flags and asks the cache, `compiler` builds and checks, and `commands` does all else.
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "esbuild";

const IN_CLI = /^src\/cli\/(build|check|reporters\/.+)\.js$/;
const IN_COMPILER = /^src\/commands\/(build|check)\/run\.js$/;

/** Makes each `import()` of another script's module go through `load` in bin/load.js, and notes the module for that script. */
function crossing(own, entries) {
  return {
    name: "crossing",
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) => {
        const target = relative(".", join(resolveDir, path)).replaceAll("\\", "/");
        if (kind !== "dynamic-import" || own === "commands" || !target.startsWith("src/")) return undefined;
        const script = IN_CLI.test(target) ? "cli" : IN_COMPILER.test(target) ? "compiler" : "commands";
        if (script === own) return undefined;
        entries[script].add(target);
        return { path: target, namespace: "crossing", pluginData: script };
      });
      bundler.onLoad({ filter: /./, namespace: "crossing" }, ({ path, pluginData }) => ({
        contents: `module.exports = load(${JSON.stringify(pluginData)})[${JSON.stringify(path)}]();`,
      }));
    },
  };
}

/** Returns the files that went into the scripts. */
export async function bundleCli(options) {
  const entries = { compiler: new Set(), commands: new Set() };
  const inputs = [];
  for (const name of ["cli", "compiler", "commands"]) {
    const table = [...(entries[name] ?? [])].sort().map((path) => `"${path}": () => require("./${path}")`);
    const outfile = `dist/compiler/${name}.cjs`;
    const { metafile } = await build({
      ...options,
      stdin: {
        contents: name === "cli" ? 'require("./src/cli/main.js");' : `module.exports = { ${table} };`,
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
      plugins: [crossing(name, entries), ...options.plugins],
      metafile: true,
    });
    // esbuild escapes strings, but not regular expressions. As ASCII, the script is read without decoding.
    const text = readFileSync(outfile, "utf8").replace(
      /[\u0080-\uFFFF]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    writeFileSync(outfile, `(function (module, require, bundleUrl, load) {${text}\n})`);
    inputs.push(...Object.keys(metafile.inputs));
  }
  return inputs;
}
