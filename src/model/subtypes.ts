import { getOrCreate } from "../util/collections.js";
import type { Composition } from "./composition.js";
import type { Field, SchemaType, TypeRef } from "./schema.js";

type Types = Composition["types"];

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

/** Whether a client that reads `wanted` can read `given` in its place. Only a leaf is judged by its type's name. */
export function isReadableAs({ type: wanted }: Field, { type: given }: Field, isLeaf: boolean): boolean {
  if ((isLeaf && wanted.name !== given.name) || wanted.nonNull.length !== given.nonNull.length) return false;
  return wanted.nonNull.every((nonNull, level) => !nonNull || given.nonNull[level]);
}
