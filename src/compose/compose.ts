import type { Diagnostics } from "../diagnostics/collector.js";
import type { Composition } from "../model/composition.js";
import type { Feature } from "../model/feature.js";
import { addFeatureData, featuresInUse } from "../model/feature.js";
import type { Declarations } from "../model/schema.js";
import type { Module } from "../project/modules.js";
import type { Project } from "../project/project.js";
import { getOrCreate } from "../util/collections.js";
import { audienceSchemaFor } from "./audiences/audience-schema.js";
import { readAudienceRestrictions } from "./audiences/restrictions.js";
import { validateAudienceSchemas } from "./audiences/validate.js";
import { readCatalogs } from "./errors/catalogs.js";
import { assignNumbers, type NumberingOptions } from "./errors/numbers.js";
import { resolveCores } from "./merge/cores.js";
import { mergeDirectives, refuseMarkerDefinitions } from "./merge/directives.js";
import { inheritFields, linkImplementations } from "./merge/inherit.js";
import { findRoots } from "./merge/roots.js";
import { mergeTypes } from "./merge/types.js";
import { findModuleDependencies } from "./module-dependencies.js";
import { type ModuleParser, parseModule } from "./parse/declarations.js";
import { createMarkerLookup } from "./parse/predefined-directives.js";
import { applyConventions } from "./resolvers/conventions.js";
import { assignProperties } from "./resolvers/properties.js";
import { computeResolverNeeds } from "./resolvers/resolver-needs.js";
import { applyTypeMarkers } from "./resolvers/type-markers.js";
import { ALL_RULES } from "./rules/all-rules.js";
import { resolveScalars } from "./scalars/scalars.js";

export interface ComposeOptions extends NumberingOptions {
  /** For a caller that keeps the files' declarations between runs. */
  readonly declare?: ModuleParser | undefined;
}

interface Declared extends Declarations {
  readonly modules: Module[];
  /** The markers in use, so that a project pays for no other. */
  readonly markers: Set<string>;
}

function countOf({ types, directives, schemaBlocks }: Declarations): number {
  return types.length + directives.length + schemaBlocks.length;
}

function declareAll(
  project: Project,
  ownDirectives: readonly string[],
  declare: ModuleParser,
  diagnostics: Diagnostics,
): Declared {
  const declared: Declared = { modules: [], markers: new Set(), types: [], directives: [], schemaBlocks: [] };
  const namer = createMarkerLookup(ownDirectives);
  function lookUpMarker(name: string): string | undefined {
    const marker = namer(name);
    if (marker) declared.markers.add(marker);
    return marker;
  }
  for (const module of project.modules) {
    const before = countOf(declared);
    declare(module, lookUpMarker, declared, diagnostics);
    if (countOf(declared) > before) declared.modules.push(module);
  }
  return declared;
}

function finishFeatures(composition: Composition, features: readonly Feature[], diagnostics: Diagnostics): Composition {
  const finish = (schema: Composition): Composition => ({
    ...schema,
    featureData: addFeatureData(schema.featureData, features, (feature) => feature.finish?.(schema, diagnostics)),
  });
  const whole = finish(composition);
  if (diagnostics.hasErrors) return composition;
  return {
    ...whole,
    audienceSchemas: new Map([...whole.audienceSchemas].map(([audience, schema]) => [audience, finish(schema)])),
  };
}

/** Sources to one validated schema. It returns nothing if a file cannot be read or parsed: the rest would be noise. */
export function compose(
  project: Project,
  allFeatures: readonly Feature[],
  options: ComposeOptions,
  diagnostics: Diagnostics,
): Composition | undefined {
  const { config } = project;
  const { declare = parseModule } = options;
  let declared = declareAll(project, config.ownDirectives, declare, diagnostics);
  if (diagnostics.hasErrors) return undefined;
  const refused = refuseMarkerDefinitions(declared.directives, createMarkerLookup(config.ownDirectives), diagnostics);
  // Their uses follow the project's definition, and would each be reported against the marker's.
  if (refused.length > 0) declared = declareAll(project, [...config.ownDirectives, ...refused], declare, diagnostics);

  const features = featuresInUse(allFeatures, declared.markers);

  resolveCores(declared, diagnostics);
  const { roots, schemaBlock } = findRoots(declared, diagnostics);
  const directives = mergeDirectives(declared.directives, diagnostics);
  const expanded = addFeatureData({}, features, (feature) =>
    feature.expand?.({ project, declarations: declared, roots }, diagnostics),
  );
  const merged = mergeTypes(declared.types, roots, config, diagnostics);
  const { types, parts } = merged;

  applyTypeMarkers(parts, features, diagnostics);
  applyConventions(project, types, diagnostics);
  linkImplementations(types);
  for (const type of types.values()) {
    inheritFields(types, type);
    computeResolverNeeds(type, diagnostics);
    if (declared.markers.has("property")) assignProperties(type, diagnostics);
  }

  const { catalogs, throws, mentions } = readCatalogs(types, diagnostics);
  const numbers = assignNumbers(catalogs, project.lock, options, diagnostics);

  const moduleDependencies = findModuleDependencies(project, merged, mentions);
  const usedModules = new Map<Module, Set<Module>>();
  for (const { user, owner } of moduleDependencies) getOrCreate(usedModules, user, () => new Set()).add(owner);

  const directiveArgs = [...directives.values()].flatMap(({ args }) => args);
  const audienceSchemas = new Map<string, Composition>();
  const composition: Composition = {
    project,
    modules: declared.modules,
    types,
    scalars: resolveScalars(project, types),
    directives,
    schemaBlock,
    roots,
    catalogs,
    throws,
    restrictions: declared.markers.has("audience")
      ? readAudienceRestrictions(merged, directiveArgs, config, diagnostics)
      : new Map(),
    usedMarkers: declared.markers,
    featureData: addFeatureData(expanded, features, (feature) => feature.read?.(merged, diagnostics)),
    audience: undefined,
    audienceSchemas,
    errorNumbers: numbers,
    usedModules,
  };
  const context = { ...composition, ...merged, declared, moduleDependencies, diagnostics };
  for (const rule of ALL_RULES) rule(context);
  if (diagnostics.hasErrors) return composition;

  for (const audience of config.audiences)
    audienceSchemas.set(audience, audienceSchemaFor(composition, parts, features, audience));
  validateAudienceSchemas(context);
  return diagnostics.hasErrors ? composition : finishFeatures(composition, features, diagnostics);
}
