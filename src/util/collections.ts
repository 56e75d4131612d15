/** Orders by UTF-16 code unit, which unlike `localeCompare` is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function byName(a: { readonly name: string }, b: { readonly name: string }): number {
  return compareText(a.name, b.name);
}

interface MapLike<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

export function getOrCreate<Key, Value>(map: MapLike<Key, Value>, key: Key, create: () => NoInfer<Value>): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = create();
    map.set(key, value);
  }
  return value;
}

export function append<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}

export function indexByName<Item extends { readonly name: string }>(items: readonly Item[]): Map<string, Item> {
  const index = new Map<string, Item>();
  for (const item of items) if (!index.has(item.name)) index.set(item.name, item);
  return index;
}

export function hasRepeatedName(items: readonly { readonly name: string }[]): boolean {
  return items.length > 1 && new Set(items.map(({ name }) => name)).size < items.length;
}

/** Binary search in items sorted by key: the index of the last item whose key is at most `limit`, or else 0. */
export function lastIndexUpTo<Item>(items: readonly Item[], limit: number, keyOf: (item: Item) => number): number {
  let low = 0;
  for (let high = items.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (keyOf(items[middle] as Item) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** `push(...more)` overflows the stack from about 100,000 items. */
export function pushAll<Item>(items: Item[], more: Iterable<Item>): void {
  for (const item of more) items.push(item);
}

/** Returns the array or object, or undefined if it is empty. */
export function unlessEmpty<Collection extends object>(collection: Collection): Collection | undefined {
  return Object.keys(collection).length > 0 ? collection : undefined;
}

/** The strings in plain data, at any depth. Keys do not count. */
export function nestedStrings(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(nestedStrings) : [];
}
