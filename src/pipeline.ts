import { type ComposeOptions, compose } from "./compose/compose.js";
import { type ModuleEmitter, type PlannedFile, planFiles } from "./emit/plan.js";
import { featuresFor } from "./features/all.js";
import type { Composition } from "./model/composition.js";
import { typeReferencesIn } from "./model/usages.js";
import type { Reader } from "./project/files/reader.js";
import { warnOfMissingFiles } from "./project/missing-files.js";
import { findOwnSources } from "./project/own-sources.js";
import { type Project, readProject } from "./project/project.js";
import { warnOfUnlistedImports } from "./project/unlisted-imports.js";

export interface PipelineOptions extends ComposeOptions {
  /** Called once everything is read, before the work on it starts. */
  readonly onRead?: ((project: Project) => void) | undefined;
  /** For a caller that keeps the modules' files between runs. */
  readonly emitModules?: ModuleEmitter | undefined;
}

export interface Plan {
  readonly composition: Composition;
  readonly files: readonly PlannedFile[];
}

/** Config → modules → one schema → planned files. It writes nothing, and returns nothing after an error. */
export function runPipeline(reader: Reader, configPath: string, options: PipelineOptions = {}): Plan | undefined {
  const { diagnostics } = reader;

  const project = readProject(reader, configPath);
  if (!project) return undefined;
  options.onRead?.(project);

  const features = featuresFor(project.config);
  const composition = compose(project, features, options, diagnostics);
  if (!composition) return undefined;
  const references = typeReferencesIn(composition);
  warnOfMissingFiles(reader, references);
  if (diagnostics.hasErrors) return undefined;
  findOwnSources(reader, project, [...references, ...(project.config.context ? [project.config.context] : [])]);

  const files = planFiles(composition, features, diagnostics, options.emitModules);
  warnOfUnlistedImports(reader, project, files);
  return diagnostics.hasErrors ? undefined : { composition, files };
}

/** The pipeline as far as the composed schema, for commands that generate nothing. It returns nothing after an error. */
export function composeProject(reader: Reader, configPath: string): Composition | undefined {
  const project = readProject(reader, configPath);
  const composition = project && compose(project, featuresFor(project.config), {}, reader.diagnostics);
  return reader.diagnostics.hasErrors ? undefined : composition;
}
