// V8 ignores a code cache that does not fit, so without this test a broken one would only show as slower starts.
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkout, createProject } from "../support/project.js";

test("V8 accepts the code cache of each bundle that a build loads", () => {
  const spy = `const { loaded } = require(${JSON.stringify(join(checkout, "bin/load.js"))});
    process.on("exit", () => console.log([...loaded].map(([name, { script }]) => name + " " + script.cachedDataRejected).sort().join()));`;
  const project = createProject(
    { "@a": "type Query { a: Int }", "page.graphql": "query Page { a }", "spy.cjs": spy },
    {
      clients: [{ documents: "page.graphql", output: "gql" }],
      codegen: { generates: { "types.ts": { plugins: ["typescript"] } } },
    },
  );
  const { status, output } = project.run("gqlx", ["build", "--quiet"], { env: { NODE_OPTIONS: "-r ./spy.cjs" } });
  expect({ status, output }).toEqual({ status: 0, output: "cli false,clients false,codegen false,compiler false\n" });
});
