import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { checkout, createProject, strictOptions } from "../support/project.js";
import { npmInstall } from "./support/installed.js";
import { library, libraryAnswers } from "./support/library.js";
import { compilers, newest, oldest, readManifest, shellOf } from "./support/tools.js";

const { exports, devDependencies, peerDependencies } = readManifest(checkout);

/** Read from the manifest, so that a new entry point is tested without a change here. */
const entryPoints = Object.keys(exports)
  .filter((subpath) => typeof exports[subpath] === "object")
  .map((subpath) => join("gqlx", subpath));

// Both flags forbid `import` syntax in a file that compiles to `require`.
const toRequire = { verbatimModuleSyntax: false, erasableSyntaxOnly: false };
const node10 = { ...toRequire, module: "commonjs", moduleResolution: "node10", esModuleInterop: true };

/** The package's `type`, the compiler, and its options. Checking libraries is slow before TypeScript 7. */
const setups = [
  ["module", "5.9", { skipLibCheck: false }],
  ["module", "6", { skipLibCheck: false }],
  ["module", "7", { skipLibCheck: false }],
  ["module", "7", { module: "esnext", moduleResolution: "bundler" }],
  ["commonjs", "5.9", node10],
  ["commonjs", "5.9", { ...toRequire, module: "node16" }],
  ["commonjs", "6", { ...toRequire, module: "nodenext" }],
  ["commonjs", "7", { ...toRequire, module: "nodenext" }],
  ["commonjs", "7", { ...toRequire, module: "node16", skipLibCheck: false }],
  ["commonjs", "7", { ...toRequire, module: "commonjs", moduleResolution: "bundler" }],
] as const;

test.for([oldest, newest])("generated code compiles and runs on Node $node with graphql $graphql", (platform) => {
  const dependencies = {
    ...Object.fromEntries(Object.keys(peerDependencies).map((name) => [name, devDependencies[name]])),
    "@types/node": devDependencies["@types/node"],
    gqlx: `file:${inject("tarball")}`,
    graphql: platform.graphql,
  };
  const project = createProject({
    ...library,
    "package.json": { dependencies },
    "entry-points.ts": entryPoints.map((name, index) => `export * as entry${index} from "${name}";`).join("\n"),
  });
  project.remove("node_modules");
  npmInstall(project, platform);
  const run = shellOf(project, platform.node);
  run("gqlx", "build");

  for (const [type, version, options] of setups) {
    const setup = `${type}, TypeScript ${version}, ${JSON.stringify(options)}`;
    project.write({
      "package.json": { type, dependencies },
      "tsconfig.json": { compilerOptions: { ...strictOptions, rootDir: ".", outDir: "dist", ...options } },
    });
    const { output } = project.run(process.execPath, [compilers[version]]);
    expect.soft(output, setup).toBe("");
    expect(project.read("dist/modules/loans/generated/errors.js"), setup).toContain(
      type === "module" ? 'from "gqlx/runtime"' : 'require("gqlx/runtime")',
    );

    const { stdout, stderr } = run("node", "dist/main.js");
    expect.soft([JSON.parse(stdout), stderr], setup).toEqual([libraryAnswers, ""]);
    expect.soft(run("node", "dist/entry-points.js").output, setup).toBe("");
    project.remove("dist");
  }
});
