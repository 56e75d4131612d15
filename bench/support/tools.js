// The tools under test: how each is set up and started, and how to tell that it did its work.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { timeNode } from "./timing.js";
import { inProject } from "./workload.js";

const checkout = fileURLToPath(new URL("../..", import.meta.url));
export const peerPackages = join(checkout, "bench/node_modules");

/** GraphQL Codegen changes the case of names, so case is ignored. */
export function expectWords(root, path, expected) {
  const words = new Set(readFileSync(join(root, path), "utf8").toLowerCase().match(/\w+/g));
  const missing = expected.find((word) => !words.has(word.toLowerCase()));
  if (missing) throw new Error(`The output is incomplete: ${path} lacks ${missing}.`);
}

export const gqlx = {
  command: [join(checkout, "bin/gqlx.js"), "build"],
  files: { "gqlx.config.json": JSON.stringify({ modules: ["modules/*"] }) },
  links: { "node_modules/gqlx": checkout, "node_modules/graphql": join(checkout, "node_modules/graphql") },
  verify(root, { modules }) {
    expectWords(
      root,
      "schema.graphql",
      modules.flatMap(({ objects }) => objects),
    );
    expectWords(root, "generated/schema.ts", ["createSchema"]);
    for (const { folder, objects } of modules) {
      expectWords(root, `${folder}/generated/types.ts`, objects);
      expectWords(root, `${folder}/generated/resolvers.ts`, ["Resolvers"]);
    }
  },
};

// GraphQL Codegen's fastest set-up: its CommonJS entry, a config that needs no compiling, one output, no progress bar.
export const peer = {
  command: [join(peerPackages, "@graphql-codegen/cli/cjs/bin.js"), "--config", "codegen.json", "--silent"],
  files: {
    "codegen.json": JSON.stringify({
      schema: "modules/*/schema.graphql",
      generates: { "generated/types.ts": { plugins: ["typescript", "typescript-resolvers"] } },
    }),
  },
  links: { node_modules: peerPackages },
  verify(root, { modules }) {
    const names = modules.flatMap(({ objects }) => objects).flatMap((name) => [name, `${name}Resolvers`]);
    expectWords(root, "generated/types.ts", names);
  },
};

/** Calls `work` with a new project in which the tool is set up for the workload but has never run. */
export function withTool(tool, workload, work) {
  return inProject({ files: { ...workload.files, ...tool.files }, links: tool.links }, work);
}

/** Times one build with no cache and no output yet, and checks what it wrote. */
export function timeFirstBuild(tool, workload) {
  return withTool(tool, workload, (root) => {
    const sample = timeNode(tool.command, root);
    tool.verify(root, workload);
    return sample;
  });
}
