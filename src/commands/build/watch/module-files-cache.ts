import { emitModuleFiles, type ModuleEmitter, type PlannedFile } from "../../../emit/plan.js";
import type { EmitContext, ModuleInputs } from "../../../emit/typescript/context.js";
import type { Composition } from "../../../model/composition.js";
import { errorIdOf } from "../../../model/errors.js";
import type { ModuleSlice } from "../../../model/module-slices.js";
import type { SchemaType } from "../../../model/schema.js";
import type { JsonFile } from "../../../project/files/json-file.js";
import type { Module } from "../../../project/modules.js";
import type { Package } from "../../../project/packages.js";
import { getOrCreate } from "../../../util/collections.js";
import { isSameModel } from "./same-model.js";

/** A module's generated files, and everything that they depend on apart from the shared inputs. */
interface EmittedModule {
  readonly files: readonly PlannedFile[];
  readonly ownInputs: unknown;
  /** The types that the module owns or resolves, and those that were looked up while it was emitted. */
  readonly typeNames: readonly string[];
}

interface PreviousBuild {
  readonly sharedInputs: unknown;
  readonly types: Composition["types"];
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

function ownInputsOf({ throws }: Composition, { ownedTypes, resolverEntries }: ModuleSlice): unknown {
  const thrown = resolverEntries.flatMap(({ fields }) => fields.map((field) => throws.get(field)));
  return [
    ownedTypes.map(({ name }) => name),
    resolverEntries.map(({ type, fields, typeResolver }) => [type.name, fields, typeResolver]),
    thrown.map((listed) => listed && [listed.catalogs.map(({ name }) => name), listed.errors.map(errorIdOf)]),
  ];
}

/** Leaves out computed fields. They affect only the module that resolves them, and `ownInputsOf` covers them there. */
function withoutComputed(type: SchemaType | undefined): unknown {
  return type && { ...type, fields: type.fields.filter(({ isData }) => isData) };
}

function emitAndTrackTypes(
  context: EmitContext,
  module: Module,
  slice: ModuleSlice,
  ownInputs: unknown,
): EmittedModule {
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
    ownInputs,
    typeNames: [...names],
  };
}

/**
 * Caches each module's generated files between builds, so that only the modules affected by an edit are emitted again.
 */
export class ModuleFilesCache {
  #last: PreviousBuild | undefined;

  readonly emit: ModuleEmitter = (context, slices, diagnostics) => {
    const { types } = context.composition;
    const sharedInputs = sharedInputsOf(context);
    const last = isSameModel(this.#last?.sharedInputs, sharedInputs) ? this.#last : undefined;
    const unchangedByName = new Map<string, boolean>();
    const isUnchanged = (name: string): boolean =>
      getOrCreate(unchangedByName, name, () =>
        isSameModel(withoutComputed(last?.types.get(name)), withoutComputed(types.get(name))),
      );

    const diagnosticCount = diagnostics.list().length;
    const modules = new Map<string, EmittedModule>();
    for (const [module, slice] of slices) {
      const ownInputs = ownInputsOf(context.composition, slice);
      const cached = last?.modules.get(module.name);
      const isReusable = cached && isSameModel(cached.ownInputs, ownInputs) && cached.typeNames.every(isUnchanged);
      modules.set(
        module.name,
        isReusable ? { ...cached, ownInputs } : emitAndTrackTypes(context, module, slice, ownInputs),
      );
    }
    // Do not cache after a diagnostic, because a cached module would not report it in the next build.
    this.#last = diagnostics.list().length === diagnosticCount ? { sharedInputs, types, modules } : undefined;
    return new Map([...slices.keys()].map((module) => [module, modules.get(module.name)?.files ?? []]));
  };
}
