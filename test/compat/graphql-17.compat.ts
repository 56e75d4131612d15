import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkout, createProject } from "../support/project.js";
import { envOf, newest, nodeBinary, tool } from "./support/tools.js";

/** A test file is included automatically if it uses a production entry point or runs a generated schema. */
const RUNS_IN_PRODUCTION = /gqlx\/(runtime|http|postgres)|createSchema|prelude\(/;
/** These tests install their own graphql, or test the compiler, which bundles its own. */
const LEFT_OUT = [
  "package/api",
  "package/example",
  "package/install",
  "docs",
  "emit/names",
  "commands/init/init",
  "commands/init/codegen",
  "commands/scaffold/scaffold",
].map((name) => `test/${name}.test.ts`);

test("the runtime's tests pass on Node 24 with graphql 17", async () => {
  // The checkout is copied in full, because Node follows links: a linked library would find the checkout's graphql.
  const copy = createProject();
  for (const name of readdirSync(copy.root)) copy.remove(name);
  const leftBehind = [".git", "bench", "test/compat/node_modules", "node_modules/graphql"];
  const filter = (path: string) => !leftBehind.some((name) => path === join(checkout, name));
  cpSync(checkout, copy.root, { recursive: true, verbatimSymlinks: true, filter });
  cpSync(tool("graphql"), copy.path("node_modules/graphql"), { recursive: true });

  const files = readdirSync(copy.path("test"), { recursive: true, encoding: "utf8" })
    .map((name) => `test/${name}`)
    .filter((file) => file.endsWith(".test.ts") && !LEFT_OUT.includes(file))
    .filter((file) => RUNS_IN_PRODUCTION.test(copy.read(file)));
  expect(files).toContain("test/runtime/errors/masking.test.ts");

  const vitest = spawn(nodeBinary(newest.node), ["node_modules/vitest/vitest.mjs", "run", ...files], {
    cwd: copy.root,
    env: { ...process.env, ...envOf(copy, newest.node) },
    stdio: "inherit",
  });
  const [status] = await once(vitest, "close");
  expect(status, "See the report above.").toBe(0);
});
