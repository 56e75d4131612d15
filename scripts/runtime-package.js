// Builds dist/gqlx-runtime: the package that a server installs in production. gqlx's own entry points lead into it too.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, transform } from "esbuild";

export const RUNTIME_FOLDER = "dist/gqlx-runtime";
const ENTRIES = { ".": "index", "./http": "http", "./postgres": "postgres" };

/** CommonJS has no `import.meta`, and a bundler that makes it an ES module again has no `__filename`. */
export const AS_COMMONJS = {
  format: "cjs",
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "ownPath" },
};
export const OWN_PATH = 'var ownPath = typeof __filename === "string" ? __filename : process.cwd() + "/";';

/** Node gets the ES module for `require` too, so that a process has one copy. Jest and older versions get CommonJS. */
function exportOf(name) {
  const folder = name === "index" ? "" : `${name}/`;
  return {
    types: { require: `./cjs/types/${folder}index.d.ts`, default: `./esm/types/${folder}index.d.ts` },
    "module-sync": `./esm/${name}.js`,
    require: `./cjs/${name}.js`,
    default: `./esm/${name}.js`,
  };
}

function manifestOf({ version, license, engines, peerDependencies, peerDependenciesMeta }) {
  return {
    name: "gqlx-runtime",
    version,
    description: "The part of gqlx that a GraphQL server runs in production",
    license,
    type: "module",
    sideEffects: false,
    engines,
    main: "./cjs/index.js",
    types: "./cjs/types/index.d.ts",
    typesVersions: { "*": { http: ["./cjs/types/http/index.d.ts"], postgres: ["./cjs/types/postgres/index.d.ts"] } },
    exports: {
      ...Object.fromEntries(Object.entries(ENTRIES).map(([subpath, name]) => [subpath, exportOf(name)])),
      "./package.json": "./package.json",
    },
    peerDependencies,
    peerDependenciesMeta,
  };
}

/** Writes the code, and returns the paths of its input files. Its libraries are bundled, so it has no dependencies. */
export async function buildRuntime(options, gqlxManifest) {
  const { metafile } = await build({
    ...options,
    entryPoints: {
      index: "src/runtime/index.ts",
      http: "src/runtime/http/index.ts",
      postgres: "src/runtime/postgres/index.ts",
    },
    outdir: `${RUNTIME_FOLDER}/esm`,
    platform: "neutral",
    mainFields: ["module", "main"],
    external: Object.keys(gqlxManifest.peerDependencies),
    metafile: true,
  });
  // esbuild cannot split CommonJS, so each shared chunk is converted by itself. The entry points then still share it.
  mkdirSync(`${RUNTIME_FOLDER}/cjs`);
  for (const name of readdirSync(`${RUNTIME_FOLDER}/esm`)) {
    const source = readFileSync(join(RUNTIME_FOLDER, "esm", name), "utf8");
    const banner = `"use strict";${source.includes("import.meta") ? OWN_PATH : ""}`;
    const { code } = await transform(source, { ...AS_COMMONJS, banner, platform: "node", target: options.target });
    writeFileSync(join(RUNTIME_FOLDER, "cjs", name), code);
  }
  writeFileSync(`${RUNTIME_FOLDER}/cjs/package.json`, '{ "type": "commonjs", "sideEffects": false }\n');
  writeFileSync(`${RUNTIME_FOLDER}/package.json`, `${JSON.stringify(manifestOf(gqlxManifest), null, 2)}\n`);
  writeFileSync(
    `${RUNTIME_FOLDER}/README.md`,
    "# gqlx-runtime\n\nThe part of gqlx that a server runs. See `docs/serving/deploying.md` in the gqlx package.\n",
  );
  cpSync("LICENSE", `${RUNTIME_FOLDER}/LICENSE`);
  return Object.keys(metafile.inputs);
}

/** Call it after tsc has written dist/types. */
export function copyRuntimeTypes() {
  for (const format of ["esm", "cjs"])
    cpSync("dist/types/runtime", `${RUNTIME_FOLDER}/${format}/types`, { recursive: true });
}
