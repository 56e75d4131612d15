import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { isTypeDefinitionNode, Kind, parse } from "graphql";
import { githubSchema } from "./github-schema.js";
import { splitSchema } from "./split-schema.js";

/** GitHub's schema as modules, with the names that a tool's output must cover. The options are splitSchema's. */
export function githubWorkload(options, sdl = githubSchema) {
  const files = splitSchema(sdl, options);
  const modules = Object.entries(files).map(([path, sdl]) => {
    const types = parse(sdl, { noLocation: true }).definitions.filter(isTypeDefinitionNode);
    const namesOf = (kind) => types.filter((type) => type.kind === kind).map((type) => type.name.value);
    const objects = namesOf(Kind.OBJECT_TYPE_DEFINITION).filter((name) => !/^(Query|Mutation)$/.test(name));
    return { folder: dirname(path), objects };
  });
  return { files, modules };
}

/** Calls `work` with a new folder outside the checkout that contains these files and links, and removes it afterwards. */
export async function inProject({ files, links = {} }, work) {
  const root = mkdtempSync(join(tmpdir(), "gqlx-bench-"));
  const preparePath = (path) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    return join(root, path);
  };
  try {
    writeFileSync(preparePath("package.json"), '{ "private": true, "type": "module" }');
    for (const [path, text] of Object.entries(files)) writeFileSync(preparePath(path), text);
    for (const [path, target] of Object.entries(links)) symlinkSync(target, preparePath(path), "junction");
    return await work(root);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
