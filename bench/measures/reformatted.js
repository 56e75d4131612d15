import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import { atMost, seconds } from "../support/table.js";
import { takeTurns, timeNode } from "../support/timing.js";
import { gqlx, timeFirstBuild, withTool } from "../support/tools.js";
import { githubWorkload } from "../support/workload.js";

/** These options change nearly every line, which is the slowest case. */
const STYLE = { semi: false, singleQuote: true, useTabs: true };

async function reformat(root, { modules }) {
  const folders = ["generated", ...modules.map(({ folder }) => `${folder}/generated`)];
  const outputs = folders.flatMap((folder) => readdirSync(join(root, folder)).map((name) => join(folder, name)));
  for (const filepath of ["schema.graphql", ...outputs].map((path) => join(root, path)))
    writeFileSync(filepath, await format(readFileSync(filepath, "utf8"), { ...STYLE, filepath }));
}

export function measure(runs) {
  const workload = githubWorkload();
  return withTool(gqlx, workload, async (root) => {
    timeNode(gqlx.command, root);
    await reformat(root, workload);
    const { build, check } = await takeTurns(runs, {
      build: () => timeFirstBuild(gqlx, workload),
      check: () => timeNode([gqlx.command[0], "check", "--no-cache"], root),
    });
    return [
      {
        label: "check with no cache, after Prettier",
        gqlx: seconds(check),
        ...atMost(4, check.seconds / build.seconds, `a first build's ${seconds(build)}`),
      },
    ];
  });
}
