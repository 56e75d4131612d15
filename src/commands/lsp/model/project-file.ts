import { dirname } from "node:path";
import type { DefinitionNode } from "graphql";
import type { SourceText } from "../../../diagnostics/location.js";
import { pathForAudience } from "../../../model/composition.js";
import { isScript } from "../../../operations/scripts/parse.js";
import { sdlMatcher } from "../../../project/files/file-kinds.js";
import { isGenerated } from "../../../project/files/generated-header.js";
import { pathMatcher } from "../../../project/files/glob.js";
import type { Module } from "../../../project/modules.js";
import { isWithin } from "../../../util/paths.js";
import { clientsOf, isScriptWithoutGraphql } from "../files/file-roles.js";
import { definitionsIn } from "../syntax/graphql-in-file.js";
import type { ClientView } from "./client-view.js";
import type { ProjectModel, Snapshot } from "./project-model.js";
import type { SchemaLookup } from "./schema-lookup.js";

/** A file, and what it is to its project. */
export interface ProjectFile {
  readonly project: ProjectModel;
  readonly snapshot: Snapshot;
  readonly source: SourceText;
  /** Set if the file has a module's SDL. */
  readonly module: Module | undefined;
  readonly client: ClientView | undefined;
  /** The schema that its names refer to. */
  readonly schema: SchemaLookup;
  /** Empty for a script that is neither a module's nor a client's. */
  readonly definitions: readonly DefinitionNode[];
}

/** The innermost module whose folder contains the path. */
export function moduleAround(modules: readonly Module[], path: string): Module | undefined {
  return modules
    .filter((module) => isWithin(module.path, path) || module.resolversFile === path)
    .sort((a, b) => b.path.length - a.path.length)[0];
}

function moduleOf(project: ProjectModel, { composition }: Snapshot, path: string): Module | undefined {
  const { modules, config } = composition.project;
  const reads = (module: Module): boolean => module.sources.some((source) => project.files.isSame(source.path, path));
  // A script that has no template yet, or does not parse, is not among its module's sources.
  const isScriptWithSdl = isScript(path) && sdlMatcher(config)(path) && !pathMatcher(config.root, config.ignore)(path);
  return modules.find(reads) ?? (isScriptWithSdl ? moduleAround(modules, path) : undefined);
}

function clientOf(project: ProjectModel, snapshot: Snapshot, path: string): ClientView | undefined {
  const { config } = snapshot.composition.project;
  const [matching] = clientsOf(config, path);
  return matching && project.clientView(snapshot, matching, path);
}

/** For a file that a client reads only because another file imports it. */
function importerOf(project: ProjectModel, snapshot: Snapshot, path: string): ClientView | undefined {
  return snapshot.composition.project.config.clients
    .map((client) => project.clientView(snapshot, client, path))
    .find(({ settings }) => project.clientPaths(settings).some((other) => project.files.isSame(other, path)));
}

function fileIn(project: ProjectModel, path: string, mayBeOutdated: boolean): ProjectFile | undefined {
  const snapshot = project.snapshot(mayBeOutdated ? path : undefined);
  const source = snapshot && project.currentText(path);
  if (!snapshot || !source) return undefined;
  const { config } = snapshot.composition.project;
  const isSchemaFile = [undefined, ...config.audiences].some((it) => pathForAudience(config.schema, it) === path);
  if (isGenerated(source.body) && !isSchemaFile) return undefined;
  const module = moduleOf(project, snapshot, path);
  const found =
    isSchemaFile || isScriptWithoutGraphql(path, source.body) ? undefined : clientOf(project, snapshot, path);
  const isPlaced = Boolean(module || found || isSchemaFile);
  const reader = found ?? (isPlaced || isScript(path) ? undefined : importerOf(project, snapshot, path));
  const client = module && reader?.settings.schema.length ? undefined : reader;
  const hasGraphql = isPlaced || client !== undefined;
  if (!hasGraphql && !isScript(path)) return undefined;
  const definitions = hasGraphql ? definitionsIn(source) : [];
  return { project, snapshot, source, module, client, schema: client?.schema ?? snapshot.schema, definitions };
}

/**
 * The file in the first project that reads it. Any other script belongs to the project around it, since it may have
 * resolvers. With `mayBeOutdated`, edits to this file do not cause a new composition.
 */
export function findProjectFile(
  projects: readonly ProjectModel[],
  path: string,
  mayBeOutdated = false,
): ProjectFile | undefined {
  let script: ProjectFile | undefined;
  for (const project of projects) {
    const file = fileIn(project, path, mayBeOutdated);
    if (!file) continue;
    if (file.module || file.client || !isScript(path)) return file;
    const isInside =
      isWithin(dirname(project.configPath), path) || moduleAround(file.snapshot.composition.project.modules, path);
    if (isInside) script ??= file;
  }
  return script;
}
