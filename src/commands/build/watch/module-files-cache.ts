import { type EmitCache, emitModuleFiles, type ModuleEmitter, type PlannedFile } from "../../../emit/plan.js";
import type { BodyPrinter } from "../../../emit/sdl.js";
import type { EmitContext, ModuleInputs } from "../../../emit/typescript/context.js";
import type { Composition } from "../../../model/composition.js";
import { errorIdOf } from "../../../model/errors.js";
import type { ModuleSlice } from "../../../model/module-slices.js";
import type { SchemaType } from "../../../model/schema.js";
import type { JsonFile } from "../../../project/files/json-file.js";
import type { Module } from "../../../project/modules.js";
import type { Package } from "../../../project/packages.js";
import { Snapshot } from "./snapshot.js";
import { TypeCache, type TypeVersion } from "./type-cache.js";

/** A module's generated files, and everything that they depend on apart from the shared inputs. */
interface EmittedModule {
  readonly files: readonly PlannedFile[];
  readonly ownInputs: Snapshot;
  /** The fields of each of the module's resolver entries. */
  readonly resolvedFields: readonly Snapshot[];
  /** The types that the module owns or resolves, and those that were looked up while it was emitted. */
  readonly typeNames: readonly string[];
}

interface PreviousBuild {
  readonly sharedInputs: Snapshot;
  readonly types: ReadonlyMap<string, TypeVersion>;
  readonly modules: ReadonlyMap<string, EmittedModule>;
}

function textOf(file: JsonFile): string {
  return file.valueAt([]).source.body;
}

function packageInputsOf(owner: Package | undefined): unknown {
  return owner && [owner.folder, textOf(owner.manifest), owner.layouts, [...owner.ownSources]];
}

/** The inputs that every module's files may depend on. If they change, all modules are emitted again. */
function sharedInputsOf({ composition, openTypes }: EmitContext): unknown {
  const { project, modules, scalars, catalogs, usedModules } = composition;
  return [
    [
      project.config.path,
      textOf(project.config.file),
      packageInputsOf(project.ownPackage),
      packageInputsOf(project.serverPackage),
    ],
    modules.map((module) => [
      module.name,
      module.output,
      module.context,
      packageInputsOf(module.package),
      module.package && usedModules.get(module),
    ]),
    scalars,
    [...catalogs.values()].map(({ name, errors }) => [name, errors.map(({ code }) => code)]),
    openTypes.describe(),
  ];
}

/** What the module owns and resolves, by name. The types and the fields themselves have their own snapshots. */
function ownInputsOf({ throws }: Composition, { ownedTypes, resolverEntries }: ModuleSlice): unknown {
  const thrown = resolverEntries.flatMap(({ fields }) =>
    throws.size > 0 ? fields.map((field) => throws.get(field)) : [],
  );
  return [
    ownedTypes.map(({ name }) => name),
    resolverEntries.map(({ type, fields, typeResolver }) => [type.name, fields.map(({ name }) => name), typeResolver]),
    thrown.map((listed) => listed && [listed.catalogs.map(({ name }) => name), listed.errors.map(errorIdOf)]),
  ];
}

function emitAndTrackTypes(context: EmitContext, module: Module, slice: ModuleSlice): EmittedModule {
  const { project, types, scalars, catalogs, throws, usedModules } = context.composition;
  const { specifiers, openTypes } = context;
  const names = new Set(
    [...slice.ownedTypes, ...slice.resolverEntries.map(({ type }) => type)].map(({ name }) => name),
  );
  function get(name: string): SchemaType | undefined {
    names.add(name);
    return types.get(name);
  }
  const composition: ModuleInputs = { project, types: { get }, scalars, catalogs, throws, usedModules };
  return {
    files: emitModuleFiles({ composition, specifiers, openTypes }, module, slice),
    ownInputs: new Snapshot(ownInputsOf(context.composition, slice)),
    resolvedFields: slice.resolverEntries.map(({ fields }) => new Snapshot(fields)),
    typeNames: [...names],
  };
}

/**
 * Caches each module's generated files between builds, so that only the modules affected by an edit are emitted again.
 */
export class ModuleFilesCache implements EmitCache {
  #last: PreviousBuild | undefined;

  readonly #types = new TypeCache();

  bodyPrinterFor(composition: Composition): BodyPrinter {
    return this.#types.bodyPrinterFor(composition);
  }

  readonly emitModules: ModuleEmitter = (context, slices, diagnostics) => {
    const inputs = sharedInputsOf(context);
    const last = this.#last?.sharedInputs.matches(inputs) ? this.#last : undefined;
    const sharedInputs = last?.sharedInputs ?? new Snapshot(inputs);
    const types = this.#types.versionsOf(context.composition.types);
    const isUnchanged = (name: string, part: "whole" | "data"): boolean =>
      last?.types.get(name)?.[part] === types.get(name)?.[part];
    function isReusable({ ownInputs, typeNames, resolvedFields }: EmittedModule, slice: ModuleSlice): boolean {
      return (
        typeNames.every((name) => isUnchanged(name, "data")) &&
        ownInputs.matches(ownInputsOf(context.composition, slice)) &&
        slice.resolverEntries.every(
          ({ type, fields }, index) => isUnchanged(type.name, "whole") || resolvedFields[index]?.matches(fields),
        )
      );
    }

    const diagnosticCount = diagnostics.list().length;
    const modules = new Map<string, EmittedModule>();
    for (const [module, slice] of slices) {
      const cached = last?.modules.get(module.name);
      modules.set(
        module.name,
        cached && isReusable(cached, slice) ? cached : emitAndTrackTypes(context, module, slice),
      );
    }
    // Do not cache after a diagnostic, because a cached module would not report it in the next build.
    this.#last = diagnostics.list().length === diagnosticCount ? { sharedInputs, types, modules } : undefined;
    return new Map([...slices.keys()].map((module) => [module, modules.get(module.name)?.files ?? []]));
  };
}
