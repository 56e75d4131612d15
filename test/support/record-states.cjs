// Preloaded into a command. It records the files as a kill would leave them: before each change to the disk, in the
// middle of each write, and at the end. That takes one run, where killing the command takes one for each moment.
const fs = require("node:fs");
const { join } = require("node:path");

const { writeFileSync } = fs;
const states = [];

function filesIn(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : filesIn(path);
    return [[path, fs.readFileSync(path, "utf8")]];
  });
}

const record = () => states.push(Object.fromEntries(filesIn(".")));

record();
for (const name of ["writeFileSync", "renameSync", "unlinkSync", "rmSync"]) {
  const change = fs[name];
  fs[name] = (...args) => {
    record();
    if (name === "writeFileSync") {
      change(args[0], args[1].slice(0, args[1].length / 2));
      record();
    }
    return change(...args);
  };
}
process.on("exit", () => {
  record();
  writeFileSync(process.env.STATES_FILE, JSON.stringify(states));
});
