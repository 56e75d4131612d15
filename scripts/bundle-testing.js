// Builds gqlx/testing as an ES module and as CommonJS. Both share one copy of the compiler, which has its own graphql.
import { build } from "esbuild";
import { AS_COMMONJS, OWN_PATH } from "./runtime-package.js";

function redirects(runtimeFolder) {
  return {
    name: "redirects",
    setup(bundler) {
      bundler.onResolve({ filter: /\/describe-project\.js$/ }, () => ({
        path: "./describe-project.cjs",
        external: true,
      }));
      bundler.onResolve({ filter: /\/runtime\/index\.js$/ }, () => ({
        path: `../gqlx-runtime/${runtimeFolder}/index.js`,
        external: true,
      }));
    },
  };
}

export async function bundleTesting(compiler) {
  await build({
    ...compiler,
    ...AS_COMMONJS,
    define: { ...compiler.define, ...AS_COMMONJS.define },
    banner: { js: `"use strict";${OWN_PATH}` },
    splitting: false,
    minifyWhitespace: true,
    lineLimit: 200,
    entryPoints: ["src/testing/describe-project.ts"],
    outfile: "dist/testing/describe-project.cjs",
  });
  for (const [format, file] of [
    ["esm", "index.js"],
    ["cjs", "index.cjs"],
  ]) {
    await build({
      bundle: true,
      platform: "node",
      target: compiler.target,
      format,
      external: ["graphql"],
      plugins: [redirects(format)],
      entryPoints: ["src/testing/index.ts"],
      outfile: `dist/testing/${file}`,
    });
  }
}
