import { dirname } from "node:path";
import { Kind, parse } from "graphql";
import { atMost, seconds } from "../support/table.js";
import { takeTurns, timeNode } from "../support/timing.js";
import { gqlx, peer, withTool } from "../support/tools.js";
import { compilerOptions, timeTsc } from "../support/tsc.js";
import { githubWorkload } from "../support/workload.js";

/** A resolver for each field that needs one: fields of root types and extensions, and fields with arguments. */
function resolverMap(sdl) {
  const fieldsByType = new Map();
  for (const { kind, name, fields } of parse(sdl, { noLocation: true }).definitions) {
    if (kind !== Kind.OBJECT_TYPE_DEFINITION && kind !== Kind.OBJECT_TYPE_EXTENSION) continue;
    const isComputed = kind === Kind.OBJECT_TYPE_EXTENSION || /^(Query|Mutation)$/.test(name.value);
    const computed = fields.filter((field) => isComputed || field.arguments.length > 0);
    const lines = computed.map((field) => `    ${field.name.value}: (parent, args) => load(parent, args),\n`);
    if (lines.length > 0) fieldsByType.set(name.value, [...(fieldsByType.get(name.value) ?? []), ...lines]);
  }
  return `{\n${[...fieldsByType].map(([type, lines]) => `  ${type}: {\n${lines.join("")}  },\n`).join("")}}`;
}

/** The same resolvers for both tools; only the import of their type differs. */
function withResolvers(workload, typesPath) {
  const files = { ...workload.files, "tsconfig.json": JSON.stringify({ compilerOptions }) };
  for (const [path, sdl] of Object.entries(workload.files)) {
    files[`${dirname(path)}/resolvers.ts`] = `import type { Resolvers } from "${typesPath}";
declare function load<Result>(parent: unknown, args: unknown): Result;
export const resolvers: Resolvers = ${resolverMap(sdl)};\n`;
  }
  return { ...workload, files };
}

export function measure(runs) {
  const workload = githubWorkload();
  const check = (root) => ({ seconds: timeTsc(["--noEmit"], root).seconds });
  return withTool(gqlx, withResolvers(workload, "./generated/resolvers.js"), (ourRoot) =>
    withTool(peer, withResolvers(workload, "../../generated/types.js"), async (theirRoot) => {
      timeNode(gqlx.command, ourRoot);
      timeNode(peer.command, theirRoot);
      const { ours, theirs } = await takeTurns(runs, { ours: () => check(ourRoot), theirs: () => check(theirRoot) });
      const label = "tsc over the generated files and typed resolvers";
      return [
        {
          label,
          gqlx: seconds(ours),
          peer: seconds(theirs),
          ...atMost(1, ours.seconds / theirs.seconds, "the peer's"),
        },
      ];
    }),
  );
}
