import { dirname } from "node:path";
import { needOf, type Share, strongestNeed } from "../compose/duties.js";
import { GRAPHQL_SCALARS } from "../compose/graphql-scalars.js";
import { inCase } from "../compose/letter-case.js";
import type { Module } from "../project/modules.js";
import type { EmitContext } from "./context.js";
import { dataLiteral } from "./data-literal.js";
import { HELPER_NAMES, Helpers } from "./helper-types.js";
import { mapEntry } from "./map-entry.js";
import { Scope } from "./scope.js";
import { bracketed, inTemplate } from "./syntax.js";
import { wiringOf } from "./wiring.js";

function resolversByModule(
  { composition, specifiers }: EmitContext,
  shares: ReadonlyMap<Module, Share>,
  scope: Scope,
  helpers: Helpers,
): string {
  const { config, serverPackage } = composition.project;
  const importer = { folder: dirname(config.server), package: serverPackage };
  const [decided, undecided] = [[] as string[], [] as string[]];
  for (const [module, { duties }] of shares) {
    const wanted = `${inCase("PASCAL_CASE", module.name.replace(/\W/g, "_"))}Resolvers`.replace(/^\d/, "_$&");
    const type = scope.importType(specifiers.ofModule(importer, module, "resolvers"), "Resolvers", wanted);
    const need = strongestNeed(duties.map(needOf));
    (need === "unless-model" ? undecided : decided).push(`  ${mapEntry(module.name, type, need)};\n`);
  }
  const whereNeeded = undecided.length > 0 ? ` & ${helpers.use("WhereNeeded")}<{\n${undecided.join("")}}>` : "";
  return `{\n${decided.join("")}}${whereNeeded}`;
}

/** The file that exports `createSchema` and `typeDefs`. */
export function emitServerFile(
  context: EmitContext,
  shares: ReadonlyMap<Module, Share>,
  sdl: readonly string[],
): string[] {
  const scope = new Scope(["ModuleResolvers", ...HELPER_NAMES]);
  const helpers = new Helpers();
  const schemaType = scope.importType("graphql", "GraphQLSchema");
  const assemble = scope.importValue("gqlx/runtime", "assembleSchema");
  const defaults = [...context.composition.scalars].flatMap(([name, { implementation }]) =>
    implementation ? `${name}: ${scope.importValue(GRAPHQL_SCALARS, implementation)}` : [],
  );
  const scalars = defaults.length > 0 ? `, ${bracketed("{", defaults, "  ")}` : "";
  const asItIs = (name: string): string => name;
  const start = scope.file([
    `type ModuleResolvers = ${resolversByModule(context, shares, scope, helpers)};\n`,
    `/** The executable schema, from each module's resolver map. It throws if a required resolver is missing. */
export function createSchema(options: { resolvers: ModuleResolvers }): ${schemaType} {
  return ${assemble}(typeDefs, wiring, options${scalars});
}\n`,
    "/** The composed schema, as SDL. */\nexport const typeDefs: string = `",
  ]);
  const rest = [
    `const wiring = ${dataLiteral(wiringOf(context.composition, shares), "")};\n`,
    ...helpers.blocks(asItIs, asItIs),
  ];
  return [start, ...sdl.map(inTemplate), `\`;\n\n${rest.join("\n")}`];
}
