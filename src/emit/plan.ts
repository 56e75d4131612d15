import { join } from "node:path";
import type { Diagnostics } from "../diagnostics/collector.js";
import { type Composition, pathForAudience } from "../model/composition.js";
import type { Feature } from "../model/feature.js";
import { type ModuleSlice, moduleSlicesOf } from "../model/module-slices.js";
import { header } from "../project/files/generated-header.js";
import type { Module } from "../project/modules.js";
import { printPointer, printRecord } from "../project/output-record.js";
import { concatenate } from "./bytes.js";
import { catalogPartsOf } from "./errors/catalog-parts.js";
import { ErrorsFile } from "./errors/errors-file.js";
import { planLock } from "./lock-file.js";
import { checkClashes } from "./path-clashes.js";
import { printSdl } from "./sdl.js";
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
  /** Whether it lists the other files. */
  readonly hasRecord?: boolean;
}

/** What a module's output folder may hold. */
export const MODULE_FILES: readonly string[] = ["types.ts", "resolvers.ts", "errors.ts"];

export function emitModuleFiles(
  context: ModuleEmitContext,
  module: Module,
  { ownedTypes, resolverEntries }: ModuleSlice,
): PlannedFile[] {
  return [
    { path: join(module.output, "types.ts"), bytes: Buffer.from(emitTypesFile(context, module, ownedTypes)) },
    {
      path: join(module.output, "resolvers.ts"),
      bytes: Buffer.from(new ResolversFile(context, module).emit(resolverEntries)),
    },
  ];
}

/** Gives each module's `types.ts` and `resolvers.ts`, in the order of the shares. */
export type ModuleEmitter = (
  context: EmitContext,
  slices: ReadonlyMap<Module, ModuleSlice>,
  diagnostics: Diagnostics,
) => Map<Module, readonly PlannedFile[]>;

const emitAll: ModuleEmitter = (context, slices) =>
  new Map([...slices].map(([module, slice]) => [module, emitModuleFiles(context, module, slice)]));

/** Every generated file, in memory and in the order to write them. */
export function planFiles(
  composition: Composition,
  features: readonly Feature[],
  diagnostics: Diagnostics,
  emitModules = emitAll,
): PlannedFile[] {
  const { config } = composition.project;
  const context = createEmitContext(composition, features, diagnostics);
  const slices = moduleSlicesOf(composition);
  const catalogParts = catalogPartsOf(composition, diagnostics);
  const files: PlannedFile[] = [];
  const sdl = new Map<Composition, Buffer>();
  for (const audienceSchema of [composition, ...composition.audienceSchemas.values()]) {
    const start = `${header("#")}${audienceSchema === composition ? printPointer(config) : ""}\n`;
    const bytes = printSdl(audienceSchema, start);
    files.push({ path: pathForAudience(config.schema, audienceSchema.audience), bytes });
    sdl.set(audienceSchema, bytes.subarray(Buffer.byteLength(start)));
  }
  for (const contribution of context.contributions) files.push(...(contribution.files ?? []));
  for (const [module, own] of emitModules(context, slices, diagnostics)) {
    files.push(...own);
    const parts = catalogParts.get(module);
    if (parts)
      files.push({
        path: join(module.output, "errors.ts"),
        bytes: Buffer.from(new ErrorsFile(context, module).emit(parts)),
      });
  }
  const record = printRecord(
    config,
    files.map(({ path }) => path),
  );
  files.push({
    path: config.server,
    hasRecord: true,
    bytes: concatenate([...emitServerFile(context, slices, sdl), `\n${record}`]),
  });
  const lock = planLock(composition, diagnostics);
  if (lock !== undefined)
    files.unshift({ path: composition.project.lock.path, bytes: Buffer.from(lock), isLock: true });
  checkClashes(
    composition.project,
    files.map(({ path }) => path),
    diagnostics,
  );
  return files;
}
