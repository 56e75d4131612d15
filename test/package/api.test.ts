import { expect, test } from "vitest";
import { createProject } from "../support/project.js";

test("build reports what it wrote, and writes nothing the second time", async () => {
  const project = createProject({ "@a": "type Query { a: Int }" });
  expect(await project.build()).toEqual({
    ok: true,
    diagnostics: [],
    written: [
      "schema.graphql",
      "modules/a/generated/types.ts",
      "modules/a/generated/resolvers.ts",
      "generated/schema.ts",
    ],
    removed: [],
  });
  expect((await project.build()).written).toEqual([]);
});

test("both entry points load through require()", () => {
  const project = createProject({ "@a": "type Query { a: Int }" });
  const script =
    'require("gqlx").build().then(({ ok }) => console.log(ok, typeof require("gqlx/runtime").subscription))';
  expect(project.run(process.execPath, ["--input-type=commonjs", "-e", script]).stdout).toBe("true function\n");
});
