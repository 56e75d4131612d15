import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { install } from "../../scripts/install.js";
import { atLeast } from "../support/table.js";
import { withPostgres } from "../support/throwaway-postgres.js";

const script = fileURLToPath(new URL("../support/nested-query.js", import.meta.url));
const milliseconds = (sample) => `${sample.milliseconds.toFixed(1)} ms`;

export async function measure(runs) {
  install(fileURLToPath(new URL("../postgraphile", import.meta.url)));
  // This runs in a separate process, because both servers read NODE_ENV as they load.
  const env = { ...process.env, NODE_ENV: "production" };
  const output = await withPostgres((url) =>
    execFileSync(process.execPath, [script, url, String(runs)], { encoding: "utf8", env }),
  );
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
