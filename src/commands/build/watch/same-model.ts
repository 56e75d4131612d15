/** Properties that only carry source locations. They do not affect generated files. */
const LOCATION_KEYS = new Set(["span", "loc", "mentions"]);

function isModule(value: object): value is { name: string } {
  return "sources" in value;
}

/**
 * Deeply compares parts of two compositions. Modules are compared by name. `inheritedFrom` is compared only by
 * presence, because an inherited field has its own copy of everything that matters.
 */
export function isSameModel(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => isSameModel(item, b[index]));
  if (a instanceof Map || a instanceof Set)
    return Symbol.iterator in b && isSameModel([...a], [...(b as Iterable<unknown>)]);
  if (isModule(a)) return isModule(b) && a.name === b.name;
  const [left, right] = [a as Record<string, unknown>, b as Record<string, unknown>];
  for (const key in right) if (!(key in left)) return false;
  for (const key in left) {
    if (left[key] === right[key] || LOCATION_KEYS.has(key)) continue;
    if (key === "inheritedFrom" ? !left[key] || !right[key] : !isSameModel(left[key], right[key])) return false;
  }
  return true;
}
