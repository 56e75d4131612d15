import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject } from "vitest";
import { copyExample } from "../../support/example.js";
import { checkout } from "../../support/project.js";
import { type Platform, type Project, readManifest, shellOf } from "./tools.js";

/** A copy of the example with nothing installed, whose manifests ask for the packed gqlx and the given graphql. */
export function exampleToInstall(graphql: string, siblingRange = "*") {
  const example = copyExample();
  example.remove("node_modules");
  const ranges = { gqlx: `file:${inject("tarball")}`, graphql };
  for (const folder of [".", ...readdirSync(example.path("packages")).map((name) => `packages/${name}`)]) {
    const manifest = readManifest(example.path(folder));
    for (const declared of [manifest.dependencies ?? {}, manifest.devDependencies ?? {}])
      for (const name of Object.keys(declared))
        declared[name] = name.startsWith("@shop/") ? siblingRange : (ranges[name] ?? declared[name]);
    example.write({ [`${folder}/package.json`]: manifest });
  }
  return example;
}

/** Runs `npm install`, and expects that to leave one graphql. */
export function npmInstall(project: Project, { node, graphql }: Platform) {
  // npm keeps each version of the checkout's lock file that fits, so a library's new release changes no result.
  const lock = JSON.parse(readFileSync(join(checkout, "package-lock.json"), "utf8"));
  // If it stayed in the lock file, a package that the project does not use could pin graphql to 16.
  for (const [path, { peerDependencies }] of Object.entries<{ peerDependencies?: { graphql?: string } }>(lock.packages))
    if (peerDependencies?.graphql?.includes("17") === false) delete lock.packages[path];
  project.write({ "package-lock.json": lock });
  shellOf(project, node)("npm", "install", "--ignore-scripts", "--no-audit", "--no-fund");
  const { packages } = JSON.parse(project.read("package-lock.json"));
  const copies = Object.keys(packages).filter((path) => path.endsWith("node_modules/graphql"));
  expect(copies.map((path) => readManifest(project.path(path)).version)).toEqual([graphql]);
}
