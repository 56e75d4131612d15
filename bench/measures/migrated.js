import { atLeast, seconds } from "../support/table.js";
import { takeTurns } from "../support/timing.js";
import { gqlx, peer, timeFirstBuild } from "../support/tools.js";
import { githubWorkload } from "../support/workload.js";

const { generates } = JSON.parse(peer.files["codegen.json"]);
const migrated = {
  ...gqlx,
  files: { "gqlx.config.json": JSON.stringify({ modules: ["modules/*"], codegen: { generates } }) },
  verify: peer.verify,
};

export async function measure(runs) {
  const workload = githubWorkload();
  const { ours, theirs } = await takeTurns(runs, {
    ours: () => timeFirstBuild(migrated, workload),
    theirs: () => timeFirstBuild(peer, workload),
  });
  return [
    {
      label: "first build of Codegen's own file",
      gqlx: seconds(ours),
      peer: seconds(theirs),
      ...atLeast(5, theirs.seconds / ours.seconds, "as fast"),
    },
  ];
}
