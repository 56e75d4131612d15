import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Kind, parse, print, visit } from "graphql";
import { clientDocuments } from "../support/client-operations.js";
import { githubSchema } from "../support/github-schema.js";
import { atLeast, seconds } from "../support/table.js";
import { takeTurns } from "../support/timing.js";
import { expectWords, gqlx, peerPackages, timeFirstBuild } from "../support/tools.js";
import { githubWorkload } from "../support/workload.js";

const [OPERATIONS, FRAGMENTS] = [1000, 300];

// nitrogql refuses @deprecated on an interface's field, so neither tool gets the directive.
const document = visit(parse(githubSchema), {
  Directive: ({ name }) => (name.value === "deprecated" ? null : undefined),
});
const sdl = print(document);
const scalars = document.definitions.filter(({ kind }) => kind === Kind.SCALAR_TYPE_DEFINITION);
const scalarTypes = Object.fromEntries(scalars.map(({ name }) => [name.value, "string"]));

function nitrogql(inputs, outputs, verify) {
  const generate = { schemaOutput: "generated/schema.d.ts", type: { scalarTypes }, ...outputs };
  return {
    command: [join(peerPackages, "@nitrogql/cli/bin/main.mjs"), "generate"],
    files: { "graphql.config.json": JSON.stringify({ ...inputs, extensions: { nitrogql: { generate } } }) },
    links: { node_modules: peerPackages },
    verify,
  };
}

const theirServer = nitrogql(
  { schema: "modules/*/schema.graphql" },
  { resolversOutput: "generated/resolvers.d.ts" },
  (root, { modules }) => {
    const objects = modules.flatMap((module) => module.objects);
    for (const name of ["schema", "resolvers"]) expectWords(root, `generated/${name}.d.ts`, objects);
  },
);

function expectDocuments(text) {
  const count = new Set(text.match(/const Page\d+/g)).size;
  if (count !== OPERATIONS) throw new Error(`The output has ${count} operations.`);
}

const inputs = { schema: "github.graphql", documents: "web/*.graphql" };
const ourClient = {
  ...gqlx,
  files: { "gqlx.config.json": JSON.stringify({ clients: [{ ...inputs, output: "gql" }] }) },
  verify: (root) => expectDocuments(readFileSync(join(root, "gql/graphql.ts"), "utf8")),
};
// In this mode nitrogql writes the documents too, as gqlx does. Its other modes leave them to a bundler's plugin.
const theirClient = nitrogql(inputs, { mode: "standalone-ts-4.0" }, (root) => {
  const names = readdirSync(join(root, "web")).filter((name) => name.endsWith(".ts"));
  expectDocuments(names.map((name) => readFileSync(join(root, "web", name), "utf8")).join());
});

async function race(label, target, tools, workload, runs) {
  const [ours, theirs] = tools.map((tool) => () => timeFirstBuild(tool, workload));
  const times = await takeTurns(runs, { ours, theirs });
  const result = atLeast(target, times.theirs.seconds / times.ours.seconds, "as fast");
  return { label, gqlx: seconds(times.ours), peer: seconds(times.theirs), ...result };
}

export async function measure(runs) {
  const client = { files: { ...clientDocuments(OPERATIONS, FRAGMENTS), "github.graphql": sdl } };
  return [
    await race("first build, beside nitrogql", 3, [gqlx, theirServer], githubWorkload({}, sdl), runs),
    await race("a client with 1,000 operations, beside nitrogql", 1, [ourClient, theirClient], client, runs),
  ];
}
