// Each test runner and loader, with only the settings that TypeScript itself needs there.
import { expect, inject, test } from "vitest";
import { bareProject } from "../support/packing.js";
import { shellOf } from "./support/tools.js";

const TOOLS = {
  "@types/node": "20.19.43",
  esbuild: "0.28.2",
  graphql: "16.15.0",
  "graphql-yoga": "5.24.6",
  jest: "30.5.2",
  "@jest/globals": "30.5.2",
  "ts-jest": "29.4.15",
  tsx: "4.23.16",
  typescript: "5.9.3",
  vitest: "4.1.12",
};

/** Under Vitest, a library gets another build of graphql than the test does. */
const THROUGH_YOGA = `
  const { createYoga } = await import("graphql-yoga");
  const response = await createYoga({ schema }).fetch("http://test/graphql?query={count}");
  assert.strictEqual(await response.text(), '{"data":{"count":3}}');`;

function testFile(runner: string, runtime: string, extension: string) {
  const entry = (name: string) => `${runtime.replace("/runtime", "")}/${name}`;
  return `
    import assert from "node:assert";
    import { test } from "${runner}";
    import { createHttpHandler } from "${entry("http")}";
    import { sql } from "${entry("postgres")}";
    import { isError } from "${runtime}";
    import { createTestSchema } from "gqlx/testing";
    import { graphql } from "graphql";
    import { createSchema } from "./generated/schema${extension}";
    import { TillError } from "./modules/till/generated/errors${extension}";

    const till = { Query: { open: () => TillError.CLOSED() } };

    const source = "query ($all: Boolean!) { open ...Rest @include(if: $all) } fragment Rest on Query { count }";

    test("answers", async () => {
      const real = createSchema({ resolvers: { till, other: { Query: { count: () => 3 } } } });
      const mocked = await createTestSchema({ resolvers: { till }, values: { Int: () => 3 } });
      for (const schema of [real, mocked]) {
        const { data, errors } = await graphql({ schema, source, variableValues: { all: true } });
        assert.strictEqual(JSON.stringify(data), '{"open":null,"count":3}');
        assert.ok(isError(errors?.[0]?.originalError, TillError.CLOSED));
        ${runner === "vitest" ? THROUGH_YOGA : ""}
      }
      assert.ok(typeof createHttpHandler === "function" && sql\`1\`);
    });`;
}

test.for(["gqlx/runtime", "gqlx-runtime"])("%s and gqlx/testing run everywhere", (runtime) => {
  const own = { gqlx: `file:${inject("tarball")}` };
  if (runtime === "gqlx-runtime") own[runtime] = `file:${inject("runtimeTarball")}`;
  const manifest = { dependencies: { ...TOOLS, ...own } };
  const project = bareProject({
    "package.json": manifest,
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        module: "commonjs",
        target: "es2022",
        esModuleInterop: true,
        skipLibCheck: true,
      },
    },
    "@till": 'enum TillError @errors { "409: Closed" CLOSED } type Query { open: Int @throws(errors: ["TillError"]) }',
    "@other": "extend type Query { count: Int! }",
    "jest.test.ts": testFile("@jest/globals", runtime, ""),
    "vitest.test.ts": testFile("vitest", runtime, ".js"),
    "node.test.ts": testFile("node:test", runtime, ".js"),
    "stripped.test.ts": testFile("node:test", runtime, ".ts"),
  });
  const [node20, node24] = [shellOf(project, 20), shellOf(project, 24)];
  const passes = ({ output }) => expect(output).toMatch(/\b1 passed|pass 1\b/);
  node20("npm", "install", "--ignore-scripts", "--no-audit", "--no-fund");
  node20("gqlx", "build");
  expect(project.read("generated/schema.ts")).toContain(`from "${runtime}"`);

  passes(node20("jest", "--preset", "ts-jest", "--testTimeout=60000", "jest.test.ts"));
  for (const type of ["commonjs", "module"]) {
    project.write({ "package.json": { ...manifest, type } });
    passes(node24("vitest", "run", "--no-color", "--testTimeout=60000", "vitest.test.ts"));
    passes(node20("tsx", "--test", "node.test.ts"));
    node20("tsc", "node.test.ts", "--module", "nodenext", "--skipLibCheck", "--outDir", "dist");
    passes(node20("node", "--test", "dist/node.test.js"));
  }
  passes(node24("node", "--test", "stripped.test.ts"));
  for (const [format, file] of Object.entries({ cjs: "bundle.cjs", esm: "bundle.mjs" })) {
    node20("esbuild", "node.test.ts", "--bundle", "--platform=node", `--format=${format}`, `--outfile=${file}`);
    passes(node20("node", "--test", file));
  }
});
