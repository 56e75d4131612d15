import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { atMost } from "./table.js";
import { takeTurns, timeNode } from "./timing.js";
import { gqlx } from "./tools.js";
import { inProject } from "./workload.js";

/** A link to one of the checkout's own packages. */
export const linkTo = (name) => ({
  [`node_modules/${name}`]: fileURLToPath(new URL(`../../node_modules/${name}`, import.meta.url)),
});

/**
 * Builds a project, and runs its main.ts in turns with the argument "ours" and "theirs". The script prints a time in
 * milliseconds. `limit` is the target for the ratio of the two.
 */
export function compareServing(runs, { label, files, links, limit }) {
  return inProject({ files, links: { ...gqlx.links, ...links } }, async (root) => {
    timeNode(gqlx.command, root);
    const outfile = join(root, "main.js");
    await build({ entryPoints: [join(root, "main.ts")], outfile, bundle: true, format: "esm", packages: "external" });
    const env = { ...process.env, NODE_ENV: "production" };
    const time = (which) => () => ({ milliseconds: Number(execFileSync(process.execPath, [outfile, which], { env })) });
    const { ours, theirs } = await takeTurns(runs, { ours: time("ours"), theirs: time("theirs") });
    return [
      {
        label,
        gqlx: `${ours.milliseconds.toFixed(2)} ms`,
        peer: `${theirs.milliseconds.toFixed(2)} ms`,
        ...atMost(limit, ours.milliseconds / theirs.milliseconds, "its time"),
      },
    ];
  });
}
