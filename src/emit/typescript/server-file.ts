import { dirname } from "node:path";
import { GRAPHQL_SCALARS } from "../../compose/scalars/graphql-scalars.js";
import type { Composition } from "../../model/composition.js";
import type { ServerFileAdditions } from "../../model/feature.js";
import { type ModuleSlice, resolverNeedOf, strongestNeed } from "../../model/module-slices.js";
import type { Module } from "../../project/modules.js";
import { convertCase } from "../../util/letter-case.js";
import { escapeForTemplate } from "../bytes.js";
import type { EmitContext } from "./context.js";
import { HELPER_NAMES, HelperTypes } from "./helper-types.js";
import { ImportScope } from "./import-scope.js";
import type { Importer } from "./specifiers.js";
import { bracketed, dataLiteral, mapEntry, propertyKey, stringLiteral } from "./syntax.js";
import { wiringOf } from "./wiring.js";

function importerOf({ composition: { project } }: EmitContext): Importer {
  return { folder: dirname(project.config.server), package: project.serverPackage };
}

function resolversByModule(
  context: EmitContext,
  slices: ReadonlyMap<Module, ModuleSlice>,
  scope: ImportScope,
  helpers: HelperTypes,
): string {
  const [modelIndependent, modelDependent] = [[] as string[], [] as string[]];
  for (const [module, { resolverEntries }] of slices) {
    const preferredName = `${convertCase("PASCAL_CASE", module.name.replace(/\W/g, "_"))}Resolvers`.replace(
      /^\d/,
      "_$&",
    );
    const type = scope.importType(
      context.specifiers.ofModule(importerOf(context), module, "resolvers"),
      "Resolvers",
      preferredName,
    );
    const need = strongestNeed(resolverEntries.map(resolverNeedOf));
    (need === "unless-model" ? modelDependent : modelIndependent).push(
      `  ${mapEntry(propertyKey(module.name), type, need)};\n`,
    );
  }
  const whereNeeded =
    modelDependent.length > 0 ? ` & ${helpers.use("WhereNeeded")}<{\n${modelDependent.join("")}}>` : "";
  return `{\n${modelIndependent.join("")}}${whereNeeded}`;
}

/** The local name of the project's context type. */
function contextType(context: EmitContext, scope: ImportScope): string {
  const reference = context.composition.project.config.context;
  if (!reference) return "unknown";
  const [exported = "", ...inner] = reference.name.split(".");
  const specifier = context.specifiers.ofReference(importerOf(context), reference);
  return [scope.importType(specifier, exported, "Context"), ...inner].join(".");
}

function optionsType(context: EmitContext, additions: readonly ServerFileAdditions[], scope: ImportScope): string {
  const { audiences } = context.composition.project.config;
  const lines = [
    ...(audiences.length > 0 ? [`audience: ${audiences.map(stringLiteral).join(" | ")};`] : []),
    ...additions.flatMap(({ options }) => options?.(contextType(context, scope)) ?? []),
  ];
  if (lines.length === 0) return "{ resolvers: ModuleResolvers }";
  return `{\n${["resolvers: ModuleResolvers;", ...lines].map((line) => `  ${line}\n`).join("")}}`;
}

/** Declares a constant with a long text as its value. Returns chunks to concatenate. */
function textConstant(declaration: string, text: Buffer | undefined): (string | Buffer)[] {
  return [`${declaration} = \``, ...(text ? escapeForTemplate(text) : []), "`;\n\n"];
}

/**
 * Writes the file that exports `createSchema` and `typeDefs`, as chunks to concatenate. `sdl` has the text of the whole
 * schema and of each audience's schema.
 */
export function emitServerFile(
  context: EmitContext,
  slices: ReadonlyMap<Module, ModuleSlice>,
  sdl: ReadonlyMap<Composition, Buffer>,
): (string | Buffer)[] {
  const { composition } = context;
  const additions = context.contributions.flatMap(({ server }) => server ?? []);
  const addedTypes = additions.flatMap(({ types = {} }) => Object.entries(types));
  const addedExtras = additions.flatMap(({ extras = {} }) => Object.entries(extras));
  const addedNames = [...addedTypes, ...addedExtras].map(([name]) => name);
  const scope = new ImportScope(["ModuleResolvers", ...addedNames, ...HELPER_NAMES]);
  const helpers = new HelperTypes();
  const wiring = wiringOf(composition, slices, additions);
  const schemaType = scope.importType("graphql", "GraphQLSchema");
  const assemble = scope.importValue("gqlx/runtime", "assembleSchema");

  const scalars = [...composition.scalars].flatMap(([name, { implementation }]) =>
    implementation ? `${name}: ${scope.importValue(GRAPHQL_SCALARS, implementation)}` : [],
  );
  const audienceSchemas = [...composition.audienceSchemas].map(([audience, audienceSchema]) => ({
    audience,
    name: scope.claim(`typeDefsFor${convertCase("PASCAL_CASE", audience.replaceAll("-", "_"))}`),
    text: sdl.get(audienceSchema),
  }));
  const audiences = audienceSchemas.map(({ audience, name }) => `${propertyKey(audience)}: ${name}`);
  const extras = Object.entries({ scalars, audiences }).flatMap(([key, entries]) =>
    entries.length > 0 ? `${key}: ${bracketed("{", entries, "    ")}` : [],
  );
  extras.push(...addedExtras.map(([name]) => name));

  const head = scope.file([
    `type ModuleResolvers = ${resolversByModule(context, slices, scope, helpers)};\n`,
    ...addedTypes.map(([name, type]) => `type ${name} = ${type};\n`),
    `/** The executable schema, from each module's resolver map. It throws if a required resolver is missing. */
export function createSchema(options: ${optionsType(context, additions, scope)}): ${schemaType} {
  return ${assemble}(typeDefs, wiring, options${extras.length > 0 ? `, ${bracketed("{", extras, "  ")}` : ""});
}\n`,
  ]);
  const unchanged = (name: string): string => name;
  return [
    head,
    ...textConstant("\n/** The composed schema, as SDL. */\nexport const typeDefs: string", sdl.get(composition)),
    ...audienceSchemas.flatMap(({ name, text }) => textConstant(`const ${name}`, text)),
    ...addedExtras.map(([name, data]) => `const ${name} = ${dataLiteral(data, "")} as const;\n\n`),
    [`const wiring = ${dataLiteral(wiring, "")};\n`, ...helpers.blocks(unchanged, unchanged)].join("\n"),
  ];
}
