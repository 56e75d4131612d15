import { atLeast, seconds } from "../support/table.js";
import { takeTurns, timeNode } from "../support/timing.js";
import { gqlx, peer, withTool } from "../support/tools.js";
import { githubWorkload } from "../support/workload.js";

/** Times a second run, in a project that the tool has just built. */
function timeAgain(tool, workload, command = tool.command) {
  return withTool(tool, workload, (root) => {
    timeNode(tool.command, root);
    const sample = timeNode(command, root);
    tool.verify(root, workload);
    return sample;
  });
}

export async function measure(runs) {
  const workload = githubWorkload();
  const { theirs, ...ours } = await takeTurns(runs, {
    build: () => timeAgain(gqlx, workload),
    check: () => timeAgain(gqlx, workload, gqlx.command.with(1, "check")),
    theirs: () => timeAgain(peer, workload),
  });
  return Object.entries(ours).map(([command, sample]) => ({
    label: `${command} when nothing changed`,
    gqlx: seconds(sample),
    peer: seconds(theirs),
    ...atLeast(18, theirs.seconds / sample.seconds, "as fast"),
  }));
}
