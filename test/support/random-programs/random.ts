/** Choices that a seed fixes. */
export function createRandom(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1);
  // This is the Mulberry32 generator.
  function next() {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }
  const between = (min: number, max: number) => min + Math.floor(next() * (max - min + 1));
  return {
    between,
    chance: (probability: number) => next() < probability,
    pick: <Item>(items: readonly Item[]) => items[between(0, items.length - 1)] as Item,
    several: <Item>(min: number, max: number, make: (index: number) => Item) =>
      Array.from({ length: between(min, max) }, (_, index) => make(index)),
    shuffled: <Item>(items: readonly Item[]) =>
      items
        .map((item) => ({ item, order: next() }))
        .sort((a, b) => a.order - b.order)
        .map(({ item }) => item),
  };
}

export type Random = ReturnType<typeof createRandom>;
