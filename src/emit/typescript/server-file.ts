import { GRAPHQL_SCALARS } from "../../compose/scalars/graphql-scalars.js";
import type { Composition } from "../../model/composition.js";
import type { ServerFileAdditions } from "../../model/feature.js";
import { type ModuleSlice, resolverNeedOf, strongestNeed } from "../../model/module-slices.js";
import type { Module } from "../../project/modules.js";
import { runtimeSpecifier } from "../../project/runtime-package.js";
import { typeKeyOf, type UserType } from "../../project/type-reference.js";
import { convertCase } from "../../util/letter-case.js";
import { escapeForTemplate } from "../bytes.js";
import type { EmitContext } from "./context.js";
import { HelperTypes } from "./helper-types.js";
import { ImportScope } from "./import-scope.js";
import { typeTestsTable } from "./partial-maps.js";
import { needsContext } from "./resolvers-file.js";
import type { Importer } from "./specifiers.js";
import { bracketed, dataLiteral, mapEntry, propertyKey, stringLiteral } from "./syntax.js";
import { writeUserType } from "./user-types.js";
import { wiringOf } from "./wiring.js";

/** The emit context of one server file. */
export interface ServerContext extends EmitContext {
  readonly importer: Importer;
  readonly additions: readonly ServerFileAdditions[];
}

/** The start of the names that stand for a module in TypeScript, such as `UserAccounts` for `user-accounts`. */
export function modulePrefixOf({ name }: Module): string {
  return convertCase("PASCAL_CASE", name.replace(/\W/g, "_")).replace(/^\d/, "_$&");
}

function resolversByModule(
  context: ServerContext,
  slices: ReadonlyMap<Module, ModuleSlice>,
  scope: ImportScope,
  helpers: HelperTypes,
): string {
  const [modelIndependent, modelDependent] = [[] as string[], [] as string[]];
  for (const [module, { resolverEntries }] of slices) {
    const type = scope.importType(
      context.specifiers.ofModule(context.importer, module, "resolvers"),
      "Resolvers",
      `${modulePrefixOf(module)}Resolvers`,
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

/**
 * The types that together make up the context: each module's, and the project's if a feature's option takes a context.
 */
function contextTypes(
  context: ServerContext,
  slices: ReadonlyMap<Module, ModuleSlice>,
  featureNeedsContext: boolean,
  scope: ImportScope,
): string[] {
  const { specifiers, composition } = context;
  const importer = context.importer;
  const types = new Map<string, string>();
  function importDirectly(type: UserType, preferredName: string): string {
    return writeUserType({ specifiers, importer, scope }, type, preferredName);
  }
  for (const [module, { resolverEntries }] of slices) {
    const reference = module.context;
    if (!reference || types.has(typeKeyOf(reference)) || !needsContext(resolverEntries)) continue;
    const name = `${modulePrefixOf(module)}Context`;
    // The server's package may be unable to resolve what a module in another package imports.
    const isInSamePackage = specifiers.importerOf(module).package === importer.package;
    types.set(
      typeKeyOf(reference),
      isInSamePackage
        ? importDirectly(reference, reference === composition.project.config.context ? "ProjectContext" : name)
        : scope.importType(specifiers.ofModule(importer, module, "resolvers"), "ResolverContext", name),
    );
  }
  const shared = composition.project.config.context;
  if (shared && featureNeedsContext && !types.has(typeKeyOf(shared)))
    types.set(typeKeyOf(shared), importDirectly(shared, "ProjectContext"));
  return [...types.values()].map((type) => (types.size > 1 && /[^\w$.]/.test(type) ? `(${type})` : type));
}

function optionsType(context: ServerContext, additions: readonly ServerFileAdditions[], resolvers: string): string {
  const { audiences } = context.composition.project.config;
  const lines = [
    ...(audiences.length > 0 ? [`audience: ${audiences.map(stringLiteral).join(" | ")};`] : []),
    ...additions.flatMap(({ options = [] }) => options),
  ];
  return `{\n${[`resolvers: ${resolvers};`, ...lines].map((line) => `  ${line}\n`).join("")}}`;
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
  context: ServerContext,
  slices: ReadonlyMap<Module, ModuleSlice>,
  sdl: ReadonlyMap<Composition, Buffer>,
): (string | Buffer)[] {
  const { composition, additions } = context;
  const plugins = additions.flatMap(({ plugin }) => plugin ?? []);
  const addedTypes = additions.flatMap(({ types = {} }) => Object.entries(types));
  const addedExtras = additions.flatMap(({ extras = {} }) => Object.entries(extras));
  const constants = [...addedExtras, ...plugins.map(({ name, wiring }) => [`${name}Wiring`, wiring] as const)];
  const addedNames = [...addedTypes, ...constants].map(([name]) => name);
  const scope = new ImportScope(["ModuleResolvers", "TypeTests", "Given", "Context", ...addedNames]);
  const helpers = new HelperTypes(scope, composition.project.config.strict);
  const wiring = wiringOf(composition, slices, additions);
  const schemaType = scope.importType("graphql", "GraphQLSchema");
  const runtime = runtimeSpecifier(context.importer.package);
  const assemble = scope.importValue(runtime, "assembleSchema");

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
  for (const { name } of plugins) extras.push(`plugin: ${scope.importValue(runtime, name)}(${name}Wiring)`);

  const contexts = contextTypes(
    context,
    slices,
    additions.some(({ options }) => options),
    scope,
  );
  const options = optionsType(
    context,
    additions,
    `ModuleResolvers | ${helpers.use("AddsUp")}<Given> | ${helpers.use("WhileInferring")}<Given>`,
  );
  const head = scope.file([
    `/** The context that the server must create for each request: what all modules need together. */\nexport type Context = ${contexts.join(" & ") || "unknown"};\n`,
    `type ModuleResolvers = ${resolversByModule(context, slices, scope, helpers)};\n`,
    ...addedTypes.map(([name, type]) => `type ${name} = ${type};\n`),
    `/** The executable schema, from each module's resolver map or list of maps. It throws if a required resolver is missing. */
export function createSchema<Given extends object = never>(options: ${options}): ${schemaType} {
  return ${assemble}(typeDefs, wiring, options${extras.length > 0 ? `, ${bracketed("{", extras, "  ")}` : ""});
}\n`,
  ]);
  return [
    head,
    ...textConstant("\n/** The composed schema, as SDL. */\nexport const typeDefs: string", sdl.get(composition)),
    ...audienceSchemas.flatMap(({ name, text }) => textConstant(`const ${name}`, text)),
    ...constants.map(([name, data]) => `const ${name} = ${dataLiteral(data, "")} as const;\n\n`),
    [`const wiring = ${dataLiteral(wiring, "")};\n`, typeTestsTable(composition), ...helpers.blocks()].join("\n"),
  ];
}
