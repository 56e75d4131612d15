import { getOrCreate } from "../collections.js";
import type { Problems } from "../diagnostics/problems.js";
import type { Module } from "../project/modules.js";
import type { Project } from "../project/project.js";
import { checkViews } from "./access/check-view.js";
import { readLimits } from "./access/limits.js";
import { readScopes } from "./access/scopes.js";
import { viewFor } from "./access/view.js";
import { applyConventions } from "./conventions.js";
import { resolveCores } from "./cores.js";
import { type Declarations, declareModule, type ModuleDeclarer } from "./declare.js";
import { readCatalogs } from "./errors/catalogs.js";
import { assignNumbers, type NumberingOptions } from "./errors/numbers.js";
import { readRoutes, routesOfView } from "./http/routes.js";
import { inheritFields } from "./inherit.js";
import { mergeDirectives, refuseMarkerDefinitions } from "./merge-directives.js";
import { mergeTypes } from "./merge-types.js";
import type { Composition } from "./model.js";
import { derivePaging } from "./paging/derive.js";
import { assignProperties } from "./properties.js";
import { settleResolvers } from "./resolver-needs.js";
import { findRoots } from "./roots.js";
import { ALL_RULES } from "./rules/all-rules.js";
import { settleScalars } from "./scalars.js";
import { linkImplementations } from "./subtypes.js";
import { applyTypeMarkers } from "./type-markers.js";
import { findCrossings } from "./visibility.js";
import { markerNamer } from "./vocabulary.js";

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

/** Sources to one validated schema. It returns nothing if a file cannot be read or parsed: the rest would be noise. */
export function compose(project: Project, options: ComposeOptions, problems: Problems): Composition | undefined {
  const { config } = project;
  const { declare = declareModule } = options;
  let declared = declareAll(project, config.ownDirectives, declare, problems);
  if (problems.hasErrors) return undefined;
  const refused = refuseMarkerDefinitions(declared.directives, markerNamer(config.ownDirectives), problems);
  // Their uses follow the project's definition, and would each be reported against the marker's.
  if (refused.length > 0) declared = declareAll(project, [...config.ownDirectives, ...refused], declare, problems);

  resolveCores(declared, problems);
  const { roots, schemaBlock } = findRoots(declared, problems);
  const directives = mergeDirectives(declared.directives, problems);
  const paging = derivePaging(project, declared, roots, problems);
  const merged = mergeTypes(declared.types, roots, config, problems);
  const { types, parts } = merged;

  for (const [type, declarations] of parts) applyTypeMarkers(type, declarations, problems);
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
    scopes: declared.markers.has("auth") ? readScopes(merged) : new Map(),
    limits: declared.markers.has("audience") ? readLimits(merged, directiveArgs, config, problems) : new Map(),
    paging,
    routes: [],
    audience: undefined,
    views,
    numbers,
    uses,
  };
  const context = { ...composition, ...merged, declared, crossings, problems };
  for (const rule of ALL_RULES) rule(context);
  if (problems.hasErrors) return composition;

  for (const audience of config.audiences) views.set(audience, viewFor(composition, parts, audience));
  checkViews(context);
  if (problems.hasErrors || !(declared.markers.has("http") || declared.markers.has("header"))) return composition;

  const routes = readRoutes(composition, problems);
  if (problems.hasErrors) return composition;
  for (const [audience, view] of views) views.set(audience, { ...view, routes: routesOfView(view, problems) });
  return { ...composition, routes };
}
