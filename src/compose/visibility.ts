// Which modules may import from which.
import { getOrCreate } from "../collections.js";
import type { Span } from "../diagnostics/place.js";
import type { Module } from "../project/modules.js";
import type { Project } from "../project/project.js";
import type { MergedTypes } from "./merge-types.js";
import type { Composition, Link, SchemaType } from "./model.js";

/** The first place where a module uses or extends a type of another. */
export interface Crossing {
  readonly user: Module;
  readonly owner: Module;
  readonly type: SchemaType;
  readonly verb: "uses" | "extends";
  readonly span: Span;
}

/** Whether the packages allow the import. A plain folder may import from anywhere. */
export function dependsOn(project: Project, user: Module, owner: Module): boolean {
  if (!user.package || user.package === owner.package) return true;
  const name = (owner.package ?? project.ownPackage)?.name;
  return name !== undefined && user.package.dependencies.has(name);
}

/** The module that `user` takes a type from. Of a scalar that several define, it is one within reach. */
export function providerOf(project: Project, type: SchemaType, user: Module): Module {
  if (type.coOwners.length === 0) return type.module;
  const owners = [type.module, ...type.coOwners];
  return owners.includes(user) ? user : (owners.find((owner) => dependsOn(project, user, owner)) ?? type.module);
}

export function canSee({ project, uses }: Composition, user: Module, type: SchemaType): boolean {
  if (type.root) return true;
  const owner = providerOf(project, type, user);
  return dependsOn(project, user, owner) || (uses.get(user)?.has(owner) ?? false);
}

/** One crossing for each pair of modules. */
export function findCrossings(project: Project, { types, parts }: MergedTypes, inMarkers: readonly Link[]): Crossing[] {
  const found = new Map<Module, Map<Module, Crossing>>();
  function note(user: Module, name: string, verb: Crossing["verb"], span: Span): void {
    const type = types.get(name);
    if (!type || type.root || type.module === user) return;
    const owner = providerOf(project, type, user);
    if (owner === user || found.get(user)?.has(owner)) return;
    getOrCreate(found, user, () => new Map()).set(owner, { user, owner, type, verb, span });
  }
  for (const [type, declarations] of parts) {
    for (const { module, span, mentions } of declarations) {
      note(module, type.name, "extends", span);
      for (const mention of mentions) note(module, mention.name, "uses", mention.span);
    }
    for (const field of type.fields) {
      if (!field.inheritedFrom) continue;
      // The type is written in the interface's file, which is not where the dependency is missing.
      const at = type.interfaces.find(
        ({ name, module }) => name === field.inheritedFrom?.type.name && module === field.module,
      );
      for (const { type: used } of [field, ...field.args]) note(field.module, used.name, "uses", (at ?? used).span);
    }
  }
  for (const { module, name, span } of inMarkers) note(module, name, "uses", span);
  return [...found.values()].flatMap((byOwner) => [...byOwner.values()]);
}
