/** Returns `Query.user` for `Query.user.id`, and undefined for a type. */
export function parentOf(coordinate: string): string | undefined {
  const dot = coordinate.lastIndexOf(".");
  return dot === -1 ? undefined : coordinate.slice(0, dot);
}

/** Returns `Query.user.id`, `Query.user` and `Query` for `Query.user.id`. */
export function selfAndAncestorsOf(coordinate: string): string[] {
  const parent = parentOf(coordinate);
  return [coordinate, ...(parent === undefined ? [] : selfAndAncestorsOf(parent))];
}

export function topLevelNameOf(coordinate: string): string {
  return coordinate.split(".", 1)[0] ?? coordinate;
}

export function lastNameOf(coordinate: string): string {
  return coordinate.slice(coordinate.lastIndexOf(".") + 1);
}
