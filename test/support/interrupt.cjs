// Preloaded into a build. Before its nth change to the disk, the build kills itself or lets a second build
// (the rival) run to completion. RIVAL_EDIT lists files to write before the rival starts.
const fs = require("node:fs");
const { spawnSync } = require("node:child_process");

const { INTERRUPT_AT, INTERRUPT_BY, RIVAL_EDIT } = process.env;
const { writeFileSync } = fs;
let changes = 0;
for (const name of ["mkdirSync", "writeFileSync", "renameSync", "unlinkSync", "rmdirSync"]) {
  const change = fs[name];
  fs[name] = (...args) => {
    if (++changes !== Number(INTERRUPT_AT)) return change(...args);
    if (INTERRUPT_BY === "rival") {
      for (const [path, text] of Object.entries(JSON.parse(RIVAL_EDIT ?? "{}"))) writeFileSync(path, text);
      const { status } = spawnSync(process.execPath, process.argv.slice(1));
      console.log(`The rival ended with ${status}.`);
      return change(...args);
    }
    if (name === "writeFileSync") change(args[0], args[1].slice(0, args[1].length / 2));
    process.kill(process.pid, "SIGKILL");
  };
}
