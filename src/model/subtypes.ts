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
  const supertype = types.get(wide.name);
  if (supertype?.kind === "union") {
    return getOrCreate(memberNames, supertype, () => new Set(supertype.members.map(({ name }) => name))).has(
      narrow.name,
    );
  }
  return (
    supertype?.kind === "interface" &&
    (types.get(narrow.name)?.interfaces.some(({ name }) => name === wide.name) ?? false)
  );
}

/**
 * Whether a client that expects the first field can read the second instead. Type names are compared only if `isLeaf`.
 */
export function isReadableAs({ type: expected }: Field, { type: actual }: Field, isLeaf: boolean): boolean {
  if ((isLeaf && expected.name !== actual.name) || expected.nonNull.length !== actual.nonNull.length) return false;
  return expected.nonNull.every((nonNull, level) => !nonNull || actual.nonNull[level]);
}
