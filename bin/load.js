// CommonJS, because Node starts that sooner, and because only for a script does V8 take a compiled form back on Node 20.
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
    // As the V8 that built the package compiled it. Any other V8 finds no such file, and compiles as usual.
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
