import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { atLeast, seconds } from "../support/table.js";
import { takeTurns } from "../support/timing.js";
import { gqlx, peer, timeFirstBuild, withTool } from "../support/tools.js";
import { githubWorkload } from "../support/workload.js";

export function measure(runs) {
  const workload = githubWorkload();
  return withTool(gqlx, workload, async (root) => {
    const watcher = spawn(process.execPath, [...gqlx.command, "--watch"], {
      cwd: root,
      stdio: ["ignore", "pipe", "inherit"],
    });
    const ended = once(watcher, "exit");
    const lines = createInterface({ input: watcher.stdout })[Symbol.asyncIterator]();
    async function lineThatStarts(start) {
      for (;;) {
        const { value, done } = await lines.next();
        if (done) throw new Error("The watcher ended.");
        if (value.startsWith(start)) return;
      }
    }

    let saves = 0;
    async function timeSave() {
      const folder = join(root, workload.modules[saves % workload.modules.length].folder);
      const name = `Saved${saves++}`;
      const start = performance.now();
      appendFileSync(join(folder, "schema.graphql"), `\ntype ${name} { id: ID! }\n`);
      await lineThatStarts("Built");
      const sample = { seconds: (performance.now() - start) / 1000 };
      if (!readFileSync(join(folder, "generated/types.ts"), "utf8").includes(name))
        throw new Error(`The output lacks ${name}.`);
      return sample;
    }

    try {
      await lineThatStarts("Watching");
      const { ours, theirs } = await takeTurns(runs, { theirs: () => timeFirstBuild(peer, workload), ours: timeSave });
      return [
        {
          label: "watch, from a save to its output",
          gqlx: seconds(ours),
          peer: seconds(theirs),
          ...atLeast(25, theirs.seconds / ours.seconds, "as fast"),
        },
      ];
    } finally {
      watcher.kill();
      await ended;
    }
  });
}
