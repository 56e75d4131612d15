import { getOrCreate } from "../collections.js";
import type { Composition, SchemaType, TypeRef } from "./model.js";

type Types = Composition["types"];

/** Lists each interface's object types as its members. A hidden type is no member of a public interface. */
export function linkImplementations(types: Types): void {
  for (const type of types.values()) {
    if (type.kind !== "object") continue;
    for (const { name, span, module } of type.interfaces) {
      const parent = types.get(name);
      if (parent?.kind === "interface" && (parent.hidden || !type.hidden))
        parent.members.push({ name: type.name, span, module });
    }
  }
}

const memberNames = new WeakMap<SchemaType, ReadonlySet<string>>();

/** Whether a field of type `narrow` may implement one of type `wide`. */
export function isSubtype(types: Types, narrow: TypeRef, wide: TypeRef): boolean {
  if (narrow.nonNull.length !== wide.nonNull.length) return false;
  if (wide.nonNull.some((nonNull, level) => nonNull && !narrow.nonNull[level])) return false;
  if (narrow.name === wide.name) return true;
  const parent = types.get(wide.name);
  if (parent?.kind === "union") {
    return getOrCreate(memberNames, parent, () => new Set(parent.members.map(({ name }) => name))).has(narrow.name);
  }
  return (
    parent?.kind === "interface" && (types.get(narrow.name)?.interfaces.some(({ name }) => name === wide.name) ?? false)
  );
}
