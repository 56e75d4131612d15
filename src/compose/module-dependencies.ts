import type { Span } from "../diagnostics/location.js";
import { providerOf } from "../model/module-imports.js";
import { writtenNameOf } from "../model/print.js";
import type { MergedTypes, SchemaType, TypeLink, TypeMention } from "../model/schema.js";
import type { Module } from "../project/modules.js";
import type { Project } from "../project/project.js";
import { getOrCreate } from "../util/collections.js";

/** The first location where a module uses or extends a type of another module. */
export interface ModuleDependency {
  readonly user: Module;
  readonly owner: Module;
  readonly type: SchemaType;
  /** The type's name as that module wrote it. */
  readonly writtenName: string;
  readonly verb: "uses" | "extends";
  readonly span: Span;
}

/** Returns at most one dependency for each ordered pair of modules. */
export function findModuleDependencies(
  project: Project,
  { types, parts }: MergedTypes,
  mentionsInMarkers: readonly TypeLink[],
): ModuleDependency[] {
  const found = new Map<Module, Map<Module, ModuleDependency>>();
  function record(user: Module, mention: TypeMention, verb: ModuleDependency["verb"], span = mention.span): void {
    const type = types.get(mention.name);
    if (!type || type.root || type.module === user) return;
    const owner = providerOf(project, type, user);
    if (owner === user || found.get(user)?.has(owner)) return;
    getOrCreate(found, user, () => new Map()).set(owner, {
      user,
      owner,
      type,
      writtenName: writtenNameOf(mention),
      verb,
      span,
    });
  }
  for (const [type, declarations] of parts) {
    for (const declaration of declarations) {
      const { module, mentions } = declaration;
      record(module, declaration, "extends");
      for (const mention of mentions) record(module, mention, "uses");
    }
    for (const field of type.fields) {
      if (!field.inheritedFrom) continue;
      // An inherited field is written in the interface's file, but the implementer's module has the dependency. So
      // point at the `implements` entry.
      const at = type.interfaces.find(
        ({ name, module }) => name === field.inheritedFrom?.type.name && module === field.module,
      );
      record(field.module, field.writtenType ?? field.type, "uses", at?.span);
      for (const arg of field.args) record(field.module, arg.type, "uses", at?.span);
    }
  }
  for (const mention of mentionsInMarkers) record(mention.module, mention, "uses");
  return [...found.values()].flatMap((byOwner) => [...byOwner.values()]);
}
