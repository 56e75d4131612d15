import { type ComposeOptions, compose } from "./compose/compose.js";
import { type EmitCache, type PlannedFile, planFiles } from "./emit/plan.js";
import { featuresFor } from "./features/all.js";
import type { Composition } from "./model/composition.js";
import { addFeatureData, featuresInUse } from "./model/feature.js";
import { typeReferencesIn } from "./model/usages.js";
import { hasOnlyClients, reportMissingSchema } from "./project/config/config.js";
import type { Reader } from "./project/files/reader.js";
import { warnOfMissingFiles } from "./project/missing-files.js";
import { findOwnSources } from "./project/own-sources.js";
import { type Project, readProject } from "./project/project.js";
import { referencesIn } from "./project/type-reference.js";
import { warnOfUnlistedImports } from "./project/unlisted-imports.js";

export interface PipelineOptions extends ComposeOptions {
  /** Called once everything is read, before the work on it starts. */
  readonly onRead?: ((project: Project) => void) | undefined;
  readonly emitCache?: EmitCache | undefined;
}

export interface Plan {
  readonly composition: Composition;
  readonly files: readonly PlannedFile[];
}

/** Config → modules → one schema → planned files. It writes nothing, and returns nothing after an error. */
export function runPipeline(reader: Reader, configPath: string, options: PipelineOptions = {}): Plan | undefined {
  const { diagnostics } = reader;

  const project = readProject(reader, configPath, featuresFor);
  if (!project) return undefined;
  options.onRead?.(project);

  const features = featuresFor(project.config);
  const composed = compose(project, features, options, diagnostics);
  if (!composed) return undefined;
  const references = typeReferencesIn(composed);
  if (project.modulesWithoutTypes.size < project.modules.length) warnOfMissingFiles(reader, references);
  if (diagnostics.hasErrors) return undefined;
  findOwnSources(reader, project, [
    ...references,
    ...(project.config.context ? referencesIn(project.config.context) : []),
  ]);

  const featureData = addFeatureData(composed.featureData, featuresInUse(features, composed.usedMarkers), (feature) =>
    feature.readFiles?.(composed, reader),
  );
  const composition = { ...composed, featureData };

  const files = planFiles(composition, features, diagnostics, options.emitCache);
  warnOfUnlistedImports(reader, project, files);
  return diagnostics.hasErrors ? undefined : { composition, files };
}

/** The pipeline as far as the composed schema, for commands that generate nothing. It returns nothing after an error. */
export function composeProject(reader: Reader, configPath: string): Composition | undefined {
  const project = readProject(reader, configPath, featuresFor);
  if (project && hasOnlyClients(project.config)) reportMissingSchema(project.config, reader.diagnostics);
  const composition = project && compose(project, featuresFor(project.config), {}, reader.diagnostics);
  return reader.diagnostics.hasErrors ? undefined : composition;
}
