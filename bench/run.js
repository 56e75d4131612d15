// Measures gqlx against GraphQL Codegen. It must start on a fresh clone, so it imports packages only after set-up.
import { readFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { install } from "../scripts/install.js";
import { measures } from "./measures/index.js";
import { formatTable } from "./support/table.js";

const usage = [
  "Usage: npm run bench -- [NAME... | all] [--runs N]\n",
  ...measures.map(({ name, about, isSlow }) => `  ${name.padEnd(14)}${about}${isSlow ? " (slow: only by name)" : ""}`),
].join("\n");

function readArguments() {
  const { values, positionals: names } = parseArgs({
    allowPositionals: true,
    options: { runs: { type: "string" }, help: { type: "boolean", short: "h" } },
  });
  const unknown = names.find((name) => name !== "all" && !measures.some((measure) => measure.name === name));
  if (unknown !== undefined) throw new Error(`There is no measure named "${unknown}".`);
  if (!/^[1-9]\d*$/.test(values.runs ?? "1")) throw new Error("--runs takes a whole number above 0.");
  const isChosen = ({ name, isSlow }) => (names.length === 0 ? !isSlow : names.includes(name) || names.includes("all"));
  const chosen = measures.filter(isChosen).map(({ name, runs }) => ({ name, runs: Number(values.runs ?? runs) }));
  return { help: values.help, chosen };
}

function describeEnvironment(chosen) {
  const manifestOf = (folder) => JSON.parse(readFileSync(new URL(`${folder}/package.json`, import.meta.url), "utf8"));
  const peers = Object.keys(manifestOf(".").devDependencies)
    .filter((name) => name.includes("graphql"))
    .map((name) => `${name} ${manifestOf(`node_modules/${name}`).version}`);
  return [
    `gqlx ${manifestOf("..").version}, Node ${process.versions.node}, ${process.platform} ${process.arch}`,
    `CPU: ${cpus()[0]?.model.trim() ?? "unknown"}, cores: ${availableParallelism()}`,
    `Peer: ${peers.join(", ")}`,
    `Runs behind each median: ${chosen.map(({ name, runs }) => `${name} ${runs}`).join(", ")}`,
  ].join("\n");
}

async function run(chosen) {
  await import("../scripts/setup.js");
  install(fileURLToPath(new URL(".", import.meta.url)));
  const rows = [];
  for (const { name, runs } of chosen) {
    console.error(`Measuring ${name}...`);
    const { measure } = await import(`./measures/${name}.js`);
    rows.push(...(await measure(runs)));
  }
  console.log(`\n${describeEnvironment(chosen)}\n\n${formatTable(rows)}`);
}

let request;
try {
  request = readArguments();
} catch (error) {
  console.error(`${error.message}\n\n${usage}`);
  process.exit(2);
}
if (request.help) console.log(usage);
else await run(request.chosen);
