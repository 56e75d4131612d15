import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { atLeast } from "../support/table.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const milliseconds = (sample) => `${sample.milliseconds.toFixed(1)} ms`;

export function measure(runs) {
  const args = [process.execPath, here("../support/nested-query.js"), String(runs)];
  const output = execFileSync(here("../../.ci/services"), args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    env: { ...process.env, NODE_ENV: "production" },
  });
  const { gqlx, peer } = JSON.parse(output.trim().split("\n").at(-1));
  return [
    {
      label: "a query three relations deep, beside PostGraphile",
      gqlx: milliseconds(gqlx),
      peer: milliseconds(peer),
      ...atLeast(0, peer.milliseconds / gqlx.milliseconds, "as fast"),
      target: "none",
    },
  ];
}
