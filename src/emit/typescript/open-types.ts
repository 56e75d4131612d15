import type { Composition } from "../../model/composition.js";
import { isAbstract } from "../../model/elements.js";
import { canImport } from "../../model/module-dependencies.js";
import type { SchemaType } from "../../model/schema.js";
import type { Module } from "../../project/modules.js";
import { append, getOrCreate } from "../../util/collections.js";

/** The names of the types that a value of this type holds directly. A model holds what its author says. */
export function containedTypeNames(type: SchemaType): string[] {
  if (type.model) return [];
  if (isAbstract(type)) return type.members.map(({ name }) => name);
  return [...type.inputFields, ...type.fields.filter((field) => field.isData)].map((field) => field.type.name);
}

/**
 * A higher package may add a member to a lower one's union, interface or input. The owner can then only name
 * the addition, and its type stays open there. So does every type that holds it, up to a module that sees the addition.
 */
export class OpenTypes {
  readonly #composition: Composition;
  /** For each open type, one addition of each module that its owner cannot see. */
  readonly #additions = new Map<SchemaType, SchemaType[]>();

  constructor(composition: Composition) {
    this.#composition = composition;
    if (!composition.modules.some((module) => module.package)) return;
    const holders = new Map<SchemaType, SchemaType[]>();
    const unseen = new Map<Module, { addition: SchemaType; open: Set<SchemaType> }>();
    for (const type of composition.types.values()) {
      for (const held of containedTypeNames(type).flatMap((name) => composition.types.get(name) ?? [])) {
        append(holders, held, type);
        if (canImport(composition, type.module, held)) continue;
        getOrCreate(unseen, held.module, () => ({ addition: held, open: new Set<SchemaType>() })).open.add(type);
      }
    }
    for (const { addition, open } of unseen.values()) {
      for (const type of open) {
        append(this.#additions, type, addition);
        for (const holder of holders.get(type) ?? [])
          if (!canImport(composition, holder.module, addition)) open.add(holder);
      }
    }
  }

  /** All that `knowsMore` goes by, beside the packages, as plain data. */
  describe(): unknown {
    return [...this.#additions].map(([type, additions]) => [
      type.name,
      additions.map(({ module, coOwners }) => [module, coOwners]),
    ]);
  }

  /** Whether `viewer` knows more about what the type holds than `other` does. */
  knowsMore(viewer: Module, other: Module, type: SchemaType): boolean {
    const isNews = (addition: SchemaType): boolean =>
      canImport(this.#composition, viewer, addition) && !canImport(this.#composition, other, addition);
    return this.#additions.get(type)?.some(isNews) ?? false;
  }
}
