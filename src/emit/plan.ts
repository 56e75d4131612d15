import { dirname, join } from "node:path";
import type { Diagnostics } from "../diagnostics/collector.js";
import { type Composition, pathForAudience } from "../model/composition.js";
import type { Feature, PartialServer, ServerFileAdditions } from "../model/feature.js";
import { type ModuleSlice, moduleSlicesOf } from "../model/module-slices.js";
import { hasOnlyClients } from "../project/config/config.js";
import { generatedHeader } from "../project/files/generated-header.js";
import type { Module } from "../project/modules.js";
import { printOutputRecord, printServerPointer } from "../project/output-record.js";
import { concatenate } from "./bytes.js";
import { catalogPartsOf } from "./errors/catalog-parts.js";
import { ErrorsFile } from "./errors/errors-file.js";
import { planLock } from "./lock-file.js";
import { checkPathClashes } from "./path-clashes.js";
import { type BodyPrinter, printSdl } from "./sdl.js";
import type { ModuleEmitContext } from "./typescript/context.js";
import { createEmitContext, type EmitContext } from "./typescript/context.js";
import { ResolversFile } from "./typescript/resolvers-file.js";
import { emitServerFile } from "./typescript/server-file.js";
import { emitTypesFile } from "./typescript/types-file.js";

export interface PlannedFile {
  /** Absolute. */
  readonly path: string;
  readonly bytes: Buffer;
  /** The lock file has no header, and is never removed. */
  readonly isLock?: boolean;
  /** True for the file that ends with the output record, which lists the other generated files. */
  readonly hasRecord?: boolean;
  /** True if another tool used to write this path, so that a file without gqlx's header may be overwritten. */
  readonly isTakenOver?: boolean;
}

/** The names of the files that gqlx may generate in a module's output folder. */
export const MODULE_FILES: readonly string[] = ["types.ts", "resolvers.ts", "errors.ts"];

function planTypesFile(context: ModuleEmitContext, module: Module, { ownedTypes }: ModuleSlice): PlannedFile {
  return { path: join(module.output, "types.ts"), bytes: Buffer.from(emitTypesFile(context, module, ownedTypes)) };
}

export function emitModuleFiles(context: ModuleEmitContext, module: Module, slice: ModuleSlice): PlannedFile[] {
  return [
    planTypesFile(context, module, slice),
    {
      path: join(module.output, "resolvers.ts"),
      bytes: Buffer.from(new ResolversFile(context, module).emit(slice.resolverEntries)),
    },
  ];
}

/** Returns each module's `types.ts` and `resolvers.ts`, in the order of `slices`. */
export type ModuleEmitter = (
  context: EmitContext,
  slices: ReadonlyMap<Module, ModuleSlice>,
  diagnostics: Diagnostics,
) => Map<Module, readonly PlannedFile[]>;

/** For a caller that keeps generated text between runs. */
export interface EmitCache {
  readonly emitModules: ModuleEmitter;
  bodyPrinterFor(composition: Composition): BodyPrinter;
}

const emitAll: ModuleEmitter = (context, slices) =>
  new Map([...slices].map(([module, slice]) => [module, emitModuleFiles(context, module, slice)]));

/**
 * For a project in which only some modules use gqlx's own types. It does not use the watcher's cache, because only
 * emitting a module shows what the module imports.
 */
const emitTypedModules: ModuleEmitter = (context, slices) => {
  const { modulesWithoutTypes } = context.composition.project;
  return new Map(
    [...slices].map(([module, slice]) => [
      module,
      modulesWithoutTypes.has(module) ? [] : emitModuleFiles(context, module, slice),
    ]),
  );
};

/** The `types.ts` of each module without types of its own that the files emitted so far import, directly or not. */
function planImportedTypes(context: EmitContext, slices: ReadonlyMap<Module, ModuleSlice>): PlannedFile[] {
  const files: PlannedFile[] = [];
  // Emitting a file adds its imports to the set, so the loop reaches those too.
  for (const module of context.specifiers.importedModules) {
    const slice = context.composition.project.modulesWithoutTypes.has(module) && slices.get(module);
    if (slice) files.push(planTypesFile(context, module, slice));
  }
  return files;
}

function withoutServer(reason: string): string[] {
  return [`${generatedHeader("//")}\n// ${reason}\nexport {};\n`];
}

function planPartialServer(
  context: EmitContext,
  slices: ReadonlyMap<Module, ModuleSlice>,
  shared: readonly ServerFileAdditions[],
  server: PartialServer,
): PlannedFile {
  const { path, schema } = server;
  const importer = { folder: dirname(path), package: server.package };
  const ownContext = { ...context, composition: schema, importer, additions: [...shared, server.additions] };
  const ownSlices = new Map([...slices].filter(([module]) => schema.modules.includes(module)));
  return { path, bytes: concatenate(emitServerFile(ownContext, ownSlices, new Map([[schema, printSdl(schema)]]))) };
}

function planServerFiles(context: EmitContext, diagnostics: Diagnostics, cache?: EmitCache): PlannedFile[] {
  const { composition } = context;
  const { config, modulesWithoutTypes } = composition.project;
  const hasServer = composition.modules.every((module) => !modulesWithoutTypes.has(module));
  const slices = moduleSlicesOf(composition);
  const catalogParts = catalogPartsOf(composition, diagnostics);
  const files: PlannedFile[] = [];
  const sdl = new Map<Composition, Buffer>();
  for (const schema of [composition, ...composition.audienceSchemas.values()]) {
    const preamble = `${generatedHeader("#")}${schema === composition ? printServerPointer(config) : ""}\n`;
    const bytes = printSdl(schema, preamble, schema === composition ? cache?.bodyPrinterFor(schema) : undefined);
    files.push({ path: pathForAudience(config.schema, schema.audience), bytes });
    sdl.set(schema, bytes.subarray(Buffer.byteLength(preamble)));
  }
  for (const contribution of context.contributions) files.push(...(contribution.files ?? []));
  const emitModules = hasServer ? (cache?.emitModules ?? emitAll) : emitTypedModules;
  for (const [module, moduleFiles] of emitModules(context, slices, diagnostics)) {
    files.push(...moduleFiles);
    const parts = catalogParts.get(module);
    if (parts)
      files.push({
        path: join(module.output, "errors.ts"),
        bytes: Buffer.from(new ErrorsFile(context, module).emit(parts)),
      });
  }
  if (!hasServer) files.push(...planImportedTypes(context, slices));
  const additions = context.contributions.flatMap(({ server }) => server ?? []);
  const partialServers = context.contributions.flatMap((contribution) => contribution.partialServers ?? []);
  files.push(...partialServers.map((server) => planPartialServer(context, slices, additions, server)));
  function serverFile(): (string | Buffer)[] {
    if (!hasServer) return withoutServer("This file exports createSchema once every module uses gqlx's own types.");
    if (partialServers.length > 0) return withoutServer("Each subgraph has a createSchema of its own.");
    const importer = { folder: dirname(config.server), package: composition.project.serverPackage };
    return emitServerFile({ ...context, importer, additions }, slices, sdl);
  }
  const record = printOutputRecord(
    config,
    files.map(({ path }) => path),
  );
  files.push({
    path: config.server,
    hasRecord: true,
    bytes: concatenate([...serverFile(), `\n${record}`]),
  });
  const lock = planLock(composition, diagnostics);
  if (lock !== undefined)
    files.unshift({ path: composition.project.lock.path, bytes: Buffer.from(lock), isLock: true });
  return files;
}

/** Generates every file in memory, in the order in which the files must be written. */
export function planFiles(
  composition: Composition,
  features: readonly Feature[],
  diagnostics: Diagnostics,
  cache?: EmitCache,
): PlannedFile[] {
  const context = createEmitContext(composition, features, diagnostics);
  const files = hasOnlyClients(composition.project.config)
    ? context.contributions.flatMap((contribution) => contribution.files ?? [])
    : planServerFiles(context, diagnostics, cache);
  checkPathClashes(
    composition.project,
    files.map(({ path }) => path),
    diagnostics,
  );
  const takenOver = new Set(context.contributions.flatMap(({ takenOverPaths = [] }) => takenOverPaths));
  return files.map((file) => (takenOver.has(file.path) ? { ...file, isTakenOver: true } : file));
}
