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

/** A module's files, and all that they were made from beside the setting. */
interface Emitted {
  readonly files: readonly PlannedFile[];
  readonly work: unknown;
  /** The types that it owns, resolves or looked up. */
  readonly typeNames: readonly string[];
}

interface Round {
  readonly setting: unknown;
  readonly types: Composition["types"];
  readonly modules: ReadonlyMap<string, Emitted>;
}

function textOf(file: JsonFile): string {
  return file.valueAt([]).source.body;
}

function factsOf(owner: Package | undefined): unknown {
  return owner && [owner.folder, textOf(owner.manifest), owner.layouts];
}

/** What any module's files may depend on. A change here emits them all again. */
function settingOf({ composition, openTypes }: EmitContext): unknown {
  const { project, modules, scalars, catalogs, usedModules } = composition;
  return [
    [project.config.path, textOf(project.config.file), factsOf(project.ownPackage), factsOf(project.serverPackage)],
    modules.map((module) => [
      module.name,
      module.output,
      module.context,
      factsOf(module.package),
      module.package && usedModules.get(module),
    ]),
    scalars,
    [...catalogs.values()].map(({ name, errors }) => [name, errors.map(({ code }) => code)]),
    openTypes.describe(),
  ];
}

function workOf({ throws }: Composition, { ownedTypes, resolverEntries }: ModuleSlice): unknown {
  const thrown = resolverEntries.flatMap(({ fields }) => fields.map((field) => throws.get(field)));
  return [
    ownedTypes.map(({ name }) => name),
    resolverEntries.map(({ type, fields, typeResolver }) => [type.name, fields, typeResolver]),
    thrown.map((listed) => listed && [listed.catalogs.map(({ name }) => name), listed.errors.map(errorIdOf)]),
  ];
}

/** A computed field shows only in the files of the module that resolves it, and is part of that one's work. */
function withoutComputed(type: SchemaType | undefined): unknown {
  return type && { ...type, fields: type.fields.filter(({ isData }) => isData) };
}

function emitWatched(context: EmitContext, module: Module, slice: ModuleSlice, work: unknown): Emitted {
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
  return { files: emitModuleFiles({ composition, specifiers, openTypes }, module, slice), work, typeNames: [...names] };
}

/** Keeps each module's generated files between builds, and emits again only those that an edit affects. */
export class ModuleFilesCache {
  #last: Round | undefined;

  readonly emit: ModuleEmitter = (context, slices, diagnostics) => {
    const { types } = context.composition;
    const setting = settingOf(context);
    const last = isSameModel(this.#last?.setting, setting) ? this.#last : undefined;
    const verdicts = new Map<string, boolean>();
    const isUnchanged = (name: string): boolean =>
      getOrCreate(verdicts, name, () =>
        isSameModel(withoutComputed(last?.types.get(name)), withoutComputed(types.get(name))),
      );

    const problemCount = diagnostics.list().length;
    const modules = new Map<string, Emitted>();
    for (const [module, slice] of slices) {
      const work = workOf(context.composition, slice);
      const known = last?.modules.get(module.name);
      const holds = known && isSameModel(known.work, work) && known.typeNames.every(isUnchanged);
      modules.set(module.name, holds ? { ...known, work } : emitWatched(context, module, slice, work));
    }
    // A module that is not emitted again could not report its problems again.
    this.#last = diagnostics.list().length === problemCount ? { setting, types, modules } : undefined;
    return new Map([...slices.keys()].map((module) => [module, modules.get(module.name)?.files ?? []]));
  };
}
