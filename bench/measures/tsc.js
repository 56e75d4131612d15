import { dirname } from "node:path";
import { Kind, parse, print, visit } from "graphql";
import { atMost, seconds } from "../support/table.js";
import { takeTurns, timeNode } from "../support/timing.js";
import { gqlx, peer, withTool } from "../support/tools.js";
import { compilerOptions, compilers, timeTsc } from "../support/tsc.js";
import { githubWorkload } from "../support/workload.js";

/** A resolver for each field that needs one: fields of root types and extensions, and fields with arguments. */
function resolverMap(sdl, scalarNames) {
  const fieldsByType = new Map();
  const scalars = scalarNames.map((name) => `  ${name}: load(0, 0),\n`).join("");
  for (const { kind, name, fields } of parse(sdl, { noLocation: true }).definitions) {
    if (kind !== Kind.OBJECT_TYPE_DEFINITION && kind !== Kind.OBJECT_TYPE_EXTENSION) continue;
    const isComputed = kind === Kind.OBJECT_TYPE_EXTENSION || /^(Query|Mutation)$/.test(name.value);
    const computed = fields.filter((field) => isComputed || field.arguments.length > 0);
    const lines = computed.map((field) => `    ${field.name.value}: (parent, args) => load(parent, args),\n`);
    if (lines.length > 0) fieldsByType.set(name.value, [...(fieldsByType.get(name.value) ?? []), ...lines]);
  }
  return `{\n${scalars}${[...fieldsByType].map(([type, lines]) => `  ${type}: {\n${lines.join("")}  },\n`).join("")}}`;
}

/** The same resolvers for both tools; only the import of their type differs. */
function withResolvers(workload, typesPath) {
  const files = { ...workload.files, ...workload.ownFiles, "tsconfig.json": JSON.stringify({ compilerOptions }) };
  for (const [path, sdl] of Object.entries(workload.files)) {
    files[`${dirname(path)}/resolvers.ts`] = `import type { Resolvers } from "${typesPath}";
declare function load<Result>(parent: unknown, args: unknown): Result;
export const resolvers: Resolvers = ${resolverMap(sdl, Object.keys(workload.gqlxConfig?.scalars ?? {}))};\n`;
  }
  return { ...workload, files };
}

/** A scalar and a model with a union of 20,000 literals, as a date has when it is written as a template literal type. */
function largeUnionWorkload() {
  const fields = (name) => Array.from({ length: 20 }, (_, index) => `${name}${index}`);
  const sdl = `scalar Seat
type Ticket { ${fields("seat")
    .map((name) => `${name}: Seat`)
    .join(", ")} }
type Query { ticket: Ticket, ${fields("free")
    .map((name) => `${name}: [Seat!]!`)
    .join(", ")} }`;
  const rows = `type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
export type Seat = \`\${"A" | "B"}\${Digit}\${Digit}\${Digit}\${Digit}\`;
export interface TicketRow { ${fields("seat")
    .map((name) => `${name}: Seat | null;`)
    .join(" ")} }`;
  return {
    files: { "modules/hall/schema.graphql": sdl },
    ownFiles: { "rows.ts": rows },
    gqlxConfig: { scalars: { Seat: "./rows.ts#Seat" }, models: { Ticket: "./rows.ts#TicketRow" } },
    peerConfig: { scalars: { Seat: "../rows.js#Seat" }, mappers: { Ticket: "../rows.js#TicketRow" } },
  };
}

/** GitHub deprecates some fields but not the interface fields that they implement, which `strict` refuses. */
function withoutDeprecations(workload) {
  const Directive = ({ name }) => (name.value === "deprecated" ? null : undefined);
  const files = Object.entries(workload.files).map(([path, sdl]) => [path, print(visit(parse(sdl), { Directive }))]);
  return { ...workload, files: Object.fromEntries(files) };
}

function withConfig(tool, file, settings) {
  return { ...tool, files: { [file]: JSON.stringify({ ...JSON.parse(tool.files[file]), ...settings }) } };
}

function compare(name, workload, runs) {
  const ourTool = withConfig(gqlx, "gqlx.config.json", { strict: true, ...workload.gqlxConfig });
  const theirTool = withConfig(peer, "codegen.json", { config: workload.peerConfig });
  return withTool(ourTool, withResolvers(workload, "./generated/resolvers.js"), (ourRoot) =>
    withTool(theirTool, withResolvers(workload, "../../generated/types.js"), async (theirRoot) => {
      timeNode(gqlx.command, ourRoot);
      timeNode(peer.command, theirRoot);
      const rows = [];
      for (const [version, compiler] of Object.entries(compilers)) {
        const check = (root) => () => ({ seconds: timeTsc(["--noEmit"], root, compiler).seconds });
        const { ours, theirs } = await takeTurns(runs, { ours: check(ourRoot), theirs: check(theirRoot) });
        rows.push({
          label: `tsc ${version} over ${name}`,
          gqlx: seconds(ours),
          peer: seconds(theirs),
          ...atMost(1, ours.seconds / theirs.seconds, "the peer's"),
        });
      }
      return rows;
    }),
  );
}

export async function measure(runs) {
  return [
    ...(await compare("the generated files and typed resolvers", withoutDeprecations(githubWorkload()), runs)),
    ...(await compare("a scalar that is a union of 20,000 literals", largeUnionWorkload(), runs)),
  ];
}
