import type { Problems } from "../diagnostics/problems.js";
import type { Composition } from "../model/composition.js";
import type { Feature } from "../model/feature.js";
import { addFeatureData, featuresInUse } from "../model/feature.js";
import type { Declarations } from "../model/schema.js";
import type { Module } from "../project/modules.js";
import type { Project } from "../project/project.js";
import { getOrCreate } from "../util/collections.js";
import { viewFor } from "./audiences/audience-schema.js";
import { readLimits } from "./audiences/restrictions.js";
import { checkViews } from "./audiences/validate.js";
import { readCatalogs } from "./errors/catalogs.js";
import { assignNumbers, type NumberingOptions } from "./errors/numbers.js";
import { resolveCores } from "./merge/cores.js";
import { mergeDirectives, refuseMarkerDefinitions } from "./merge/directives.js";
import { inheritFields, linkImplementations } from "./merge/inherit.js";
import { findRoots } from "./merge/roots.js";
import { mergeTypes } from "./merge/types.js";
import { findCrossings } from "./module-dependencies.js";
import { declareModule, type ModuleDeclarer } from "./parse/declarations.js";
import { markerNamer } from "./parse/predefined-directives.js";
import { applyConventions } from "./resolvers/conventions.js";
import { assignProperties } from "./resolvers/properties.js";
import { settleResolvers } from "./resolvers/resolver-needs.js";
import { applyTypeMarkers } from "./resolvers/type-markers.js";
import { ALL_RULES } from "./rules/all-rules.js";
import { settleScalars } from "./scalars/scalars.js";

export interface ComposeOptions extends NumberingOptions {
  /** For a caller that keeps the files' declarations between runs. */
  readonly declare?: ModuleDeclarer | undefined;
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
  declare: ModuleDeclarer,
  problems: Problems,
): Declared {
  const declared: Declared = { modules: [], markers: new Set(), types: [], directives: [], schemaBlocks: [] };
  const namer = markerNamer(ownDirectives);
  function markerNamed(name: string): string | undefined {
    const marker = namer(name);
    if (marker) declared.markers.add(marker);
    return marker;
  }
  for (const module of project.modules) {
    const before = countOf(declared);
    declare(module, markerNamed, declared, problems);
    if (countOf(declared) > before) declared.modules.push(module);
  }
  return declared;
}

function finishFeatures(composition: Composition, features: readonly Feature[], problems: Problems): Composition {
  const finish = (schema: Composition): Composition => ({
    ...schema,
    featureData: addFeatureData(schema.featureData, features, (feature) => feature.finish?.(schema, problems)),
  });
  const whole = finish(composition);
  if (problems.hasErrors) return composition;
  return { ...whole, views: new Map([...whole.views].map(([audience, schema]) => [audience, finish(schema)])) };
}

/** Sources to one validated schema. It returns nothing if a file cannot be read or parsed: the rest would be noise. */
export function compose(
  project: Project,
  allFeatures: readonly Feature[],
  options: ComposeOptions,
  problems: Problems,
): Composition | undefined {
  const { config } = project;
  const { declare = declareModule } = options;
  let declared = declareAll(project, config.ownDirectives, declare, problems);
  if (problems.hasErrors) return undefined;
  const refused = refuseMarkerDefinitions(declared.directives, markerNamer(config.ownDirectives), problems);
  // Their uses follow the project's definition, and would each be reported against the marker's.
  if (refused.length > 0) declared = declareAll(project, [...config.ownDirectives, ...refused], declare, problems);

  const features = featuresInUse(allFeatures, declared.markers);

  resolveCores(declared, problems);
  const { roots, schemaBlock } = findRoots(declared, problems);
  const directives = mergeDirectives(declared.directives, problems);
  const expanded = addFeatureData({}, features, (feature) =>
    feature.expand?.({ project, declarations: declared, roots }, problems),
  );
  const merged = mergeTypes(declared.types, roots, config, problems);
  const { types, parts } = merged;

  applyTypeMarkers(parts, features, problems);
  applyConventions(project, types, problems);
  linkImplementations(types);
  for (const type of types.values()) {
    inheritFields(types, type);
    settleResolvers(type, problems);
    if (declared.markers.has("property")) assignProperties(type, problems);
  }

  const { catalogs, throws, mentions } = readCatalogs(types, problems);
  const numbers = assignNumbers(catalogs, project.lock, options, problems);

  const crossings = findCrossings(project, merged, mentions);
  const uses = new Map<Module, Set<Module>>();
  for (const { user, owner } of crossings) getOrCreate(uses, user, () => new Set()).add(owner);

  const directiveArgs = [...directives.values()].flatMap(({ args }) => args);
  const views = new Map<string, Composition>();
  const composition: Composition = {
    project,
    modules: declared.modules,
    types,
    scalars: settleScalars(project, types),
    directives,
    schemaBlock,
    roots,
    catalogs,
    throws,
    limits: declared.markers.has("audience") ? readLimits(merged, directiveArgs, config, problems) : new Map(),
    usedMarkers: declared.markers,
    featureData: addFeatureData(expanded, features, (feature) => feature.read?.(merged, problems)),
    audience: undefined,
    views,
    numbers,
    uses,
  };
  const context = { ...composition, ...merged, declared, crossings, problems };
  for (const rule of ALL_RULES) rule(context);
  if (problems.hasErrors) return composition;

  for (const audience of config.audiences) views.set(audience, viewFor(composition, parts, features, audience));
  checkViews(context);
  return problems.hasErrors ? composition : finishFeatures(composition, features, problems);
}
