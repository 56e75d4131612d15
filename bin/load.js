// The CLI is CommonJS because Node starts it faster, and because on Node 20 V8's code cache does not work for ES
// modules.
const { existsSync, readFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const folder = join(__dirname, "../dist/compiler");
const loaded = new Map();

/** Runs one of the CLI's bundles, once, and returns its exports. */
function load(name) {
  if (!loaded.has(name)) {
    const filename = join(folder, `${name}.cjs`);
    // The code cache from the V8 version that built the package. Other versions find no such file, and compile the
    // bundle.
    const compiled = join(folder, `${name}.${process.versions.v8}-${process.arch}.bin`);
    const cachedData = existsSync(compiled) ? readFileSync(compiled) : undefined;
    const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
    const module = { exports: {} };
    loaded.set(name, { module, script, compiled });
    script.runInThisContext()(module, createRequire(filename), pathToFileURL(filename).href, load);
  }
  return loaded.get(name).module.exports;
}

module.exports = { load, loaded };
