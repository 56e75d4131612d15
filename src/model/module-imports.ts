// Which modules may import from which.
import type { Module } from "../project/modules.js";
import type { Project } from "../project/project.js";
import type { Composition } from "./composition.js";
import type { SchemaType } from "./schema.js";

/** Whether `user`'s package may import from `owner`'s. A module that is not in a package may import from anywhere. */
export function dependsOn(project: Project, user: Module, owner: Module): boolean {
  if (!user.package || user.package === owner.package) return true;
  const name = (owner.package ?? project.ownPackage)?.name;
  return name !== undefined && user.package.dependencies.has(name);
}

/**
 * The module that `user` imports a type from. If several modules own the type, it prefers one that `user` depends on.
 */
export function providerOf(project: Project, type: SchemaType, user: Module): Module {
  if (type.coOwners.length === 0) return type.module;
  const owners = [type.module, ...type.coOwners];
  return owners.includes(user) ? user : (owners.find((owner) => dependsOn(project, user, owner)) ?? type.module);
}

export function canImport(
  { project, usedModules }: Pick<Composition, "project" | "usedModules">,
  user: Module,
  type: SchemaType,
): boolean {
  if (type.root) return true;
  const owner = providerOf(project, type, user);
  return dependsOn(project, user, owner) || (usedModules.get(user)?.has(owner) ?? false);
}
