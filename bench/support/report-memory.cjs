// Preloaded into each measured process: on exit, writes its peak resident memory in KiB to descriptor 3.
const { readFileSync, writeSync } = require("node:fs");

function peakKiB() {
  // On Linux, maxRSS starts at the size of the parent process, which would hide a smaller child.
  if (process.platform !== "linux") return process.resourceUsage().maxRSS;
  return readFileSync("/proc/self/status", "utf8").match(/^VmHWM:\s*(\d+)/m)[1];
}

process.on("exit", () => writeSync(3, `${peakKiB()}\n`));
