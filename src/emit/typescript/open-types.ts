import type { Composition } from "../../model/composition.js";
import { isAbstract } from "../../model/elements.js";
import { canImport } from "../../model/module-imports.js";
import type { SchemaType } from "../../model/schema.js";
import type { Module } from "../../project/modules.js";
import { append, getOrCreate } from "../../util/collections.js";

/** The names of the types that a value of this type contains directly. A model's contents are up to its author. */
export function containedTypeNames(type: SchemaType): string[] {
  if (type.model) return [];
  if (isAbstract(type)) return type.members.map(({ name }) => name);
  return [...type.inputFields, ...type.fields.filter((field) => field.isData)].map((field) => field.type.name);
}

/**
 * A package may add a member to a union, an interface or an input of a package that it depends on. The type's owner
 * cannot import that addition and can only refer to it by name, so the type is "open" in the owner's file. Every type
 * that contains an open type is open too, unless its own module can import the addition.
 */
export class OpenTypes {
  readonly #composition: Composition;
  /** For each open type, one sample addition from each module that the type's owner cannot import. */
  readonly #additions = new Map<SchemaType, SchemaType[]>();

  constructor(composition: Composition) {
    this.#composition = composition;
    if (!composition.modules.some((module) => module.package)) return;
    const containers = new Map<SchemaType, SchemaType[]>();
    const notImportable = new Map<Module, { addition: SchemaType; open: Set<SchemaType> }>();
    for (const type of composition.types.values()) {
      for (const contained of containedTypeNames(type).flatMap((name) => composition.types.get(name) ?? [])) {
        append(containers, contained, type);
        if (canImport(composition, type.module, contained)) continue;
        getOrCreate(notImportable, contained.module, () => ({
          addition: contained,
          open: new Set<SchemaType>(),
        })).open.add(type);
      }
    }
    for (const { addition, open } of notImportable.values()) {
      for (const type of open) {
        append(this.#additions, type, addition);
        for (const container of containers.get(type) ?? [])
          if (!canImport(composition, container.module, addition)) open.add(container);
      }
    }
  }

  /** Everything that `seesMoreAdditions` depends on, apart from the packages, as plain data to compare. */
  describe(): unknown {
    return [...this.#additions].map(([type, additions]) => [
      type.name,
      additions.map(({ module, coOwners }) => [module, coOwners]),
    ]);
  }

  /** Whether `module` can import an addition to this type that `other` cannot. */
  seesMoreAdditions(module: Module, other: Module, type: SchemaType): boolean {
    const isOnlySeenByModule = (addition: SchemaType): boolean =>
      canImport(this.#composition, module, addition) && !canImport(this.#composition, other, addition);
    return this.#additions.get(type)?.some(isOnlySeenByModule) ?? false;
  }
}
