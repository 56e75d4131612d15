import { readFileSync } from "node:fs";
import { join } from "node:path";
import { clientScripts } from "../support/client-operations.js";
import { githubSchema } from "../support/github-schema.js";
import { atLeast, atMost, mebibytes, seconds } from "../support/table.js";
import { takeTurns, timeNode } from "../support/timing.js";
import { gqlx, peer, timeFirstBuild, withTool } from "../support/tools.js";
import { compilerOptions, compilers, timeTsc } from "../support/tsc.js";

const [OPERATIONS, FRAGMENTS] = [1000, 300];

function verify(root) {
  const text = readFileSync(join(root, "gql/graphql.ts"), "utf8");
  const found = [/const Page\d+Document\b/g, /const Part\d+FragmentDoc\b/g].map((name) => text.match(name)?.length);
  if (found.join() !== [OPERATIONS, FRAGMENTS].join())
    throw new Error(`The output has ${found.join(" and ")} documents.`);
}

// The client preset masks fragments by default, so gqlx does too.
const client = { schema: "github.graphql", documents: "web/*.ts" };
const ours = {
  ...gqlx,
  verify,
  files: { "gqlx.config.json": JSON.stringify({ clients: [{ ...client, output: "gql", masking: true }] }) },
};
const theirs = {
  ...peer,
  verify,
  files: {
    "codegen.json": JSON.stringify({
      ...client,
      emitLegacyCommonJSImports: false,
      generates: { "gql/": { preset: "client", config: { useTypeImports: true } } },
    }),
  },
};

function timeCompilers(workload, runs) {
  return withTool(ours, workload, (ourRoot) =>
    withTool(theirs, workload, async (theirRoot) => {
      timeNode(ours.command, ourRoot);
      timeNode(theirs.command, theirRoot);
      const rows = [];
      for (const [version, compiler] of Object.entries(compilers)) {
        const check = (root) => () => ({ seconds: timeTsc(["--noEmit"], root, compiler).seconds });
        const times = await takeTurns(runs, { ours: check(ourRoot), theirs: check(theirRoot) });
        const result = atMost(1, times.ours.seconds / times.theirs.seconds, "the peer's");
        rows.push({
          label: `tsc ${version} over the client`,
          gqlx: seconds(times.ours),
          peer: seconds(times.theirs),
          ...result,
        });
      }
      return rows;
    }),
  );
}

export async function measure(runs) {
  const files = {
    ...clientScripts(OPERATIONS, FRAGMENTS),
    "github.graphql": githubSchema,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  };
  const builds = await takeTurns(runs, {
    ours: () => timeFirstBuild(ours, { files }),
    theirs: () => timeFirstBuild(theirs, { files }),
  });
  return [
    {
      label: "a client with 1,000 operations and 300 fragments, beside the client preset",
      gqlx: seconds(builds.ours),
      peer: seconds(builds.theirs),
      ...atLeast(8, builds.theirs.seconds / builds.ours.seconds, "as fast"),
    },
    {
      label: "that client, peak memory",
      gqlx: mebibytes(builds.ours),
      peer: mebibytes(builds.theirs),
      ...atMost(1, builds.ours.mebibytes / builds.theirs.mebibytes, "the peer's"),
    },
    ...(await timeCompilers({ files }, runs)),
  ];
}
