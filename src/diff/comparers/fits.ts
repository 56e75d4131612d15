import type { Field } from "../../compose/model.js";

/** Whether a client that reads `wanted` can read `given` in its place. Only a leaf is judged by its type's name. */
export function fits({ type: wanted }: Field, { type: given }: Field, isLeaf: boolean): boolean {
  if ((isLeaf && wanted.name !== given.name) || wanted.nonNull.length !== given.nonNull.length) return false;
  return wanted.nonNull.every((nonNull, level) => !nonNull || given.nonNull[level]);
}
