import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const reportMemory = fileURLToPath(new URL("report-memory.cjs", import.meta.url));

/** Times a whole Node process, from its start to its exit, and throws if it exits with another status. */
export function timeNode(args, cwd, expectedStatus = 0) {
  const start = performance.now();
  const { status, signal, error, output } = spawnSync(process.execPath, ["--require", reportMemory, ...args], {
    cwd,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (error) throw error;
  const [, stdout, stderr, peakKiB] = output;
  if (status !== expectedStatus)
    throw new Error(`node ${args.join(" ")} ended with ${signal ?? status}:\n${stdout}${stderr}`);
  // Worker threads also report, and their figures describe the same process.
  return { seconds, mebibytes: Math.max(...peakKiB.trim().split("\n").map(Number)) / 1024 };
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/**
 * Runs the contestants in turn, so that a change in the machine's load affects them all equally.
 * Each is a function that returns numbers by name. The result has each contestant's medians under those names.
 */
export async function takeTurns(runs, contestants) {
  const entries = Object.entries(contestants).map(([name, run]) => ({ name, run, samples: [] }));
  for (let round = 0; round < runs; round++) {
    for (const { run, samples } of entries) samples.push(await run());
  }
  const mediansOf = (samples) =>
    Object.fromEntries(Object.keys(samples[0]).map((key) => [key, median(samples.map((sample) => sample[key]))]));
  return Object.fromEntries(entries.map(({ name, samples }) => [name, mediansOf(samples)]));
}
