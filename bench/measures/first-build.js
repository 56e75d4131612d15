import { atLeast, atMost, mebibytes, seconds } from "../support/table.js";
import { takeTurns } from "../support/timing.js";
import { gqlx, peer, timeFirstBuild } from "../support/tools.js";
import { githubWorkload } from "../support/workload.js";

export async function measure(runs) {
  const workload = githubWorkload();
  const { ours, theirs } = await takeTurns(runs, {
    ours: () => timeFirstBuild(gqlx, workload),
    theirs: () => timeFirstBuild(peer, workload),
  });
  return [
    {
      label: "first build",
      gqlx: seconds(ours),
      peer: seconds(theirs),
      ...atLeast(6, theirs.seconds / ours.seconds, "as fast"),
    },
    {
      label: "first build, peak memory",
      gqlx: mebibytes(ours),
      peer: mebibytes(theirs),
      ...atMost(1, ours.mebibytes / theirs.mebibytes, "the peer's"),
    },
  ];
}
