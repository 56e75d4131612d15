const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { Script } = process.getBuiltinModule("node:vm");

const bundle = new URL("../dist/compiler/cli.cjs", import.meta.url);

/** The bundle as the V8 that built the package compiled it. Any other V8 finds none, and compiles as usual. */
export const compiledBundle = new URL(`cli.${process.versions.v8}-${process.arch}.bin`, bundle);

export function startCli() {
  const script = new Script(`(function (require, bundleUrl) {${readFileSync(bundle, "utf8")}\n})`, {
    filename: bundle.href,
    cachedData: existsSync(compiledBundle) ? readFileSync(compiledBundle) : undefined,
  });
  script.runInThisContext()(createRequire(bundle), bundle.href);
  return script;
}
