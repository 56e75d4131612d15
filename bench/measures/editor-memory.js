import { largestModuleIn, serversFor, withEditor } from "../support/language-servers.js";
import { atMost, mebibytes } from "../support/table.js";
import { takeTurns } from "../support/timing.js";
import { githubWorkload } from "../support/workload.js";

const EDITS = 1000;
/** Memory rises and falls with each garbage collection, so a figure is the mean over this many edits. */
const WINDOW = 200;

/** Types one definition after another, a few characters at a time, with a completion after each edit. */
async function typeAndSample(editor) {
  const samples = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const name = `Typed${Math.floor(edit / 4)}`;
    const stages = [`type ${name} { owner: ¦`, `type ${name} { owner: Us¦ }`, `type ${name} { owner: User¦ }`];
    await editor.type(`\n${stages[edit % 4] ?? `type ${name} { owner: User¦! }`}\n`);
    samples.push(editor.mebibytes());
  }
  const meanFrom = (start) => samples.slice(start, start + WINDOW).reduce((sum, sample) => sum + sample) / WINDOW;
  return { early: meanFrom(WINDOW / 2), late: meanFrom(EDITS - WINDOW) };
}

export async function measure(runs) {
  const workload = githubWorkload();
  const servers = serversFor();
  const sample = (server) => () => withEditor(server, workload, largestModuleIn(workload), typeAndSample);
  const { ours, theirs } = await takeTurns(runs, { ours: sample(servers.ours), theirs: sample(servers.theirs) });
  const both = ({ early, late }) => `${Math.round(early)}, then ${mebibytes({ mebibytes: late })}`;
  return [
    {
      label: "memory over edits 101 to 300, then over edits 801 to 1,000",
      gqlx: both(ours),
      peer: both(theirs),
      ...atMost(1.1, ours.late / ours.early, "as much"),
    },
  ];
}
