import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { atMost, seconds } from "../support/table.js";
import { takeTurns, timeNode } from "../support/timing.js";
import { gqlx, timeFirstBuild, withTool } from "../support/tools.js";
import { githubWorkload } from "../support/workload.js";

const check = [gqlx.command[0], "check", "--staged"];

/** Calls `work` with a project that is built and staged. */
function withStaged(workload, work) {
  return withTool(gqlx, workload, (root) => {
    timeNode(gqlx.command, root);
    writeFileSync(join(root, ".gitignore"), "node_modules\n");
    for (const args of ["init -q", "add -A"]) execFileSync("git", args.split(" "), { cwd: root });
    return work(root);
  });
}

function countGitProcesses(root) {
  const trace = join(root, ".git/trace");
  execFileSync(process.execPath, check, { cwd: root, env: { ...process.env, GIT_TRACE: trace }, stdio: "ignore" });
  return readFileSync(trace, "utf8").match(/built-in: git/g).length;
}

export async function measure(runs) {
  const workload = githubWorkload();
  const { staged, build, processes } = await withStaged(workload, async (root) => ({
    ...(await takeTurns(runs, { staged: () => timeNode(check, root), build: () => timeFirstBuild(gqlx, workload) })),
    processes: countGitProcesses(root),
  }));
  const forOneFile = await withStaged({ files: { "modules/a/a.graphql": "type Query { a: Int }" } }, countGitProcesses);
  return [
    { label: "check --staged", gqlx: seconds(staged), ...atMost(1.5, staged.seconds / build.seconds, "a first build") },
    {
      label: "check --staged, git processes",
      gqlx: String(processes),
      ...atMost(1, processes / forOneFile, "those for one file"),
    },
  ];
}
