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
import { mergeDirectives, reportMarkerDefinitions } from "./merge/directives.js";
import { inheritFields, linkImplementations } from "./merge/inherit.js";
import { findRoots } from "./merge/roots.js";
import { mergeTypes } from "./merge/types.js";
import { findModuleDependencies } from "./module-dependencies.js";
import { type ModuleParser, parseModule } from "./parse/declarations.js";
import { createMarkerLookup, withMarkerPrefixes } from "./parse/predefined-directives.js";
import { applyConventions } from "./resolvers/conventions.js";
import { assignProperties } from "./resolvers/properties.js";
import { computeResolverNeeds } from "./resolvers/resolver-needs.js";
import { applyTypeMarkers } from "./resolvers/type-markers.js";
import { ALL_RULES } from "./rules/all-rules.js";
import { reportFederationSdl } from "./rules/federation-sdl.js";
import { resolveScalars } from "./scalars/scalars.js";

export interface ComposeOptions extends NumberingOptions {
  /** Replaces the parser, for a caller that caches declarations between runs. */
  readonly moduleParser?: ModuleParser | undefined;
}

interface ParsedModules extends Declarations {
  readonly modules: Module[];
  /** The markers that the project uses, so that the work for all others can be skipped. */
  readonly markers: Set<string>;
}

function countDeclarations({ types, directives, schemaBlocks }: Declarations): number {
  return types.length + directives.length + schemaBlocks.length;
}

function parseAllModules(
  project: Project,
  ownDirectives: readonly string[],
  parse: ModuleParser,
  diagnostics: Diagnostics,
): ParsedModules {
  const declared: ParsedModules = { modules: [], markers: new Set(), types: [], directives: [], schemaBlocks: [] };
  const findMarker = createMarkerLookup(ownDirectives);
  function lookUpMarker(name: string): string | undefined {
    const marker = findMarker(name);
    if (marker) declared.markers.add(marker);
    return marker;
  }
  for (const module of project.modules) {
    const before = countDeclarations(declared);
    parse(module, lookUpMarker, declared, diagnostics);
    if (countDeclarations(declared) > before) declared.modules.push(module);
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

function composeModules(
  project: Project,
  allFeatures: readonly Feature[],
  options: ComposeOptions,
  diagnostics: Diagnostics,
): Composition | undefined {
  const { config } = project;
  const parse = options.moduleParser ?? parseModule;
  let declared = parseAllModules(project, config.ownDirectives, parse, diagnostics);
  if (diagnostics.hasErrors) return undefined;
  const redefined = reportMarkerDefinitions(declared.directives, config.ownDirectives, diagnostics);
  // Parse again with these names as the project's own directives. Their uses match the project's definition, so each
  // would otherwise be reported as a wrong use of the marker.
  if (redefined.length > 0)
    declared = parseAllModules(project, [...config.ownDirectives, ...redefined], parse, diagnostics);

  if (!config.federation && !config.subgraphs && reportFederationSdl(declared, diagnostics)) return undefined;

  const features = featuresInUse(allFeatures, declared.markers);

  resolveCores(declared, diagnostics);
  const { roots, schemaBlock } = findRoots(declared, diagnostics);
  const directives = mergeDirectives(declared.directives, diagnostics);
  const expanded = addFeatureData({}, features, (feature) =>
    feature.expand?.({ project, declarations: declared, roots, schemaBlock }, diagnostics),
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
    featureData: addFeatureData(expanded, features, (feature) =>
      feature.read?.(merged, diagnostics, { project, featureData: expanded }),
    ),
    isSubgraph: config.federation,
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

/**
 * Composes the project's sources into one validated schema. It returns undefined if a file cannot be read or parsed,
 * because any further diagnostics would only be follow-up errors.
 */
export function compose(
  project: Project,
  allFeatures: readonly Feature[],
  options: ComposeOptions,
  diagnostics: Diagnostics,
): Composition | undefined {
  return diagnostics.withHints(
    (hint, rule) => withMarkerPrefixes(project.config.ownDirectives, hint, rule),
    () => composeModules(project, allFeatures, options, diagnostics),
  );
}
