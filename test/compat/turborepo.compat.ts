import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkout } from "../support/project.js";
import { exampleToInstall, npmInstall } from "./support/installed.js";
import { oldest, shellOf, tool } from "./support/tools.js";

const offline = { TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1", TURBO_CACHE: "local:rw" };

test("Turborepo caches `gqlx build` until one of its inputs changes", () => {
  const example = exampleToInstall(oldest.graphql);
  npmInstall(example, oldest);
  const run = shellOf(example, oldest.node, offline);
  const generate = () => run("node", tool("turbo/bin/turbo"), "run", "generate").stdout.match(/cache (hit|miss)/)?.[1];
  const append = (file: string, text: string) => example.write({ [file]: example.read(file) + text });
  const folders = readdirSync(example.path("packages")).map((name) => `packages/${name}/src/generated`);
  const outputs = () =>
    folders
      .flatMap((folder) => readdirSync(example.path(folder)).map((file) => `${folder}/${file}`))
      .concat("schema.graphql", "openapi.json", "gqlx.lock.json")
      .map((file) => [file, example.read(file)]);
  run("git", "init");
  run("git", "add", "--all");

  expect(generate()).toBe("miss");
  expect(generate()).toBe("hit");

  append("packages/orders/src/resolvers.ts", "// A resolver is no input.\n");
  expect(generate()).toBe("hit");

  // Turborepo hashes the outputs that git tracks, so only ignored ones come back from the cache.
  const generated = [...folders, "schema.graphql", "openapi.json"];
  append(".gitignore", "generated\n/schema.graphql\n/openapi.json\n");
  run("git", "rm", "-r", "--cached", ...generated);
  expect([generate(), generate()]).toEqual(["miss", "hit"]);

  append("packages/orders/src/schema.graphql", "extend type User { points: Int }\n");
  expect(generate()).toBe("miss");
  expect(example.read("schema.graphql")).toContain("points: Int");

  const built = outputs();
  for (const path of generated) example.remove(path);
  expect(generate()).toBe("hit");
  expect(outputs()).toEqual(built);

  // The lock file is an input too, so the run after the one that wrote it misses the cache once more.
  const lock = example.read("gqlx.lock.json");
  example.write({ "packages/orders/src/more.graphql": 'enum RefundError @errors(base: 4000) { "409: Late" LATE }' });
  expect([generate(), generate(), generate()]).toEqual(["miss", "miss", "hit"]);
  example.write({ "gqlx.lock.json": lock });
  expect(generate()).toBe("hit");
  expect(example.read("gqlx.lock.json")).toContain("LATE");

  for (const file of ["gqlx.config.json", "package.json", "tsconfig.base.json", "packages/users/package.json"]) {
    append(file, "\n");
    expect(generate(), file).toBe("miss");
  }
});

test("the docs show the file that is tested", () => {
  const read = (path: string) => readFileSync(join(checkout, path), "utf8");
  expect(read("docs/workflow/build-tools.md")).toContain(read("fixtures/shop/turbo.json"));
});
