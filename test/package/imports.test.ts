// The lint must refuse imports that go against the direction of the source's folders.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkout, createProject } from "../support/project.js";

/** Runs the import check on a source tree that has only these files. */
function checkImports(files) {
  return createProject(files).run(process.execPath, [join(checkout, "scripts/check-imports.js")]);
}

test("a file may import from a folder that comes earlier", () => {
  expect(checkImports({ "src/compose/a.ts": 'import "../model/b.js";' })).toMatchObject({ status: 0, output: "" });
});

test("the runtime cannot reach the compiler through a new folder", () => {
  const { status, stderr } = checkImports({
    "src/bridge/index.ts": 'export { compose } from "../compose/compose.js";',
    "src/runtime/leak.ts": '\nexport { compose } from "../bridge/index.js";',
  });
  expect(status).toBe(1);
  expect(stderr).toContain("src/bridge/index.ts: This file's folder is not in the allow-list.");
  expect(stderr).toContain("src/runtime/leak.ts:2: runtime/ may not import bridge/index.ts");
});

test.each([
  ["runtime/new/a.ts", 'import "../../util/paths.js";', "util/ comes later"],
  ["runtime/a.ts", 'import "./postgres/index.js";', "runtime/postgres/ comes later"],
  ["runtime/http/a.ts", 'import "node:path";', 'may not import "node:path"'],
  ["runtime/a.ts", 'import "zod";', 'may not import "zod"'],
  ["runtime/a.ts", 'import "../../bin/load.js";', "not in the allow-list"],
  ["compose/a.ts", 'import type { Route } from "../features/http/model.js";', "features/http/ comes later"],
  ["emit/a.ts", 'type A = import("../features/auth/scopes.js").Scopes;', "features/auth/ comes later"],
  ["model/a.ts", 'export * from "../compose/compose.js";', "compose/ comes later"],
  ["output/a.ts", 'await import("../pipeline.js");', "pipeline.ts comes later"],
  ["output/a.ts", 'await import("../" + "pipeline.js");', "a plain string"],
  ["compose/a.ts", 'import "node:fs/promises";', 'may not import "node:fs/promises"'],
  ["features/new/feature.ts", "export {};", "not in the allow-list"],
  ["features/http/a.ts", 'import "./diff.js";', "Only commands/diff/ may import"],
])("%s may not have `%s`", (file, code, reason) => {
  const { status, stderr } = checkImports({ [`src/${file}`]: code });
  expect(status).toBe(1);
  expect(stderr).toContain(`src/${file}`);
  expect(stderr).toContain(reason);
});

test("two files cannot import each other's types", () => {
  const project = createProject({
    ".gitignore": "node_modules",
    "src/model/a.ts": 'import type { B } from "./b.js";\n\nexport type A = { b: B };\n',
    "src/model/b.ts": 'import type { A } from "./a.js";\n\nexport type B = { a: A };\n',
  });
  cpSync(join(checkout, "biome.json"), project.path("biome.json"));
  const { status, output } = project.run(join(checkout, "node_modules/.bin/biome"), ["lint", "src"]);
  expect(status).toBe(1);
  expect(output).toContain("noImportCycles");
});
