import { atMost, mebibytes, seconds } from "../support/table.js";
import { takeTurns } from "../support/timing.js";
import { gqlx, peer, timeFirstBuild } from "../support/tools.js";
import { githubWorkload } from "../support/workload.js";

export async function measure(runs) {
  const single = githubWorkload();
  const tenfold = githubWorkload({ copies: 10 });
  const { base, ours, theirs } = await takeTurns(runs, {
    base: () => timeFirstBuild(gqlx, single),
    ours: () => timeFirstBuild(gqlx, tenfold),
    theirs: () => timeFirstBuild(peer, tenfold),
  });
  return [
    {
      label: "ten times the size",
      gqlx: seconds(ours),
      peer: seconds(theirs),
      ...atMost(8, ours.seconds / base.seconds, `its own ${seconds(base)}`),
    },
    {
      label: "ten times the size, peak memory",
      gqlx: mebibytes(ours),
      peer: mebibytes(theirs),
      ...atMost(0.25, ours.mebibytes / theirs.mebibytes, "the peer's"),
    },
  ];
}
