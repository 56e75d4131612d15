import { type GraphQLResolveInfo, print } from "graphql";

export type Members = Readonly<Record<string, unknown>>;

function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null || Array.isArray(value);
}

function writtenArguments({ fieldNodes }: GraphQLResolveInfo): string {
  return (fieldNodes[0]?.arguments ?? [])
    .map((argument) => print(argument))
    .sort()
    .join();
}

function haveSameSource(a: GraphQLResolveInfo, b: GraphQLResolveInfo): boolean {
  if (a.parentType !== b.parentType) return false;
  return a.fieldNodes[0] === b.fieldNodes[0] || writtenArguments(a) === writtenArguments(b);
}

/**
 * Compares values in the arguments of two calls of one field, in one execution. A custom scalar may be parsed into an instance
 * with private state, so two instances count as equal only if the operation gives both calls the same arguments.
 */
function areEqual(a: unknown, b: unknown, infoOfA: GraphQLResolveInfo, infoOfB: GraphQLResolveInfo): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (!isPlain(a) || !isPlain(b))
    return Object.getPrototypeOf(a) === Object.getPrototypeOf(b) && haveSameSource(infoOfA, infoOfB);
  return (
    Array.isArray(a) === Array.isArray(b) &&
    haveEqualMembers(a as Members, Object.keys(a), b as Members, infoOfA, infoOfB)
  );
}

/** The caller passes the keys of `a`, because listing them is slow and `a` is compared with each parent's arguments. */
export function haveEqualMembers(
  a: Members,
  keysOfA: readonly string[],
  b: Members,
  infoOfA: GraphQLResolveInfo,
  infoOfB: GraphQLResolveInfo,
): boolean {
  for (const key of keysOfA) {
    if (!areEqual(a[key], b[key], infoOfA, infoOfB) || (a[key] === undefined && !Object.hasOwn(b, key))) return false;
  }
  return Object.keys(b).length === keysOfA.length;
}
