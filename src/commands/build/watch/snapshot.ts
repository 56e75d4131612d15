/** Marks where a list or an object ends, so that different nestings never give the same snapshot. */
const END = Symbol("end");
const LIST = Symbol("list");
const OBJECT = Symbol("object");

/** Receives each value of a walk, and returns false to stop it. */
interface Visitor {
  visit(value: unknown): boolean;
}

/**
 * Walks a part of a composition. Source locations are skipped, because they do not affect generated files. A module
 * counts by its name, and `inheritedFrom` by its presence, because an inherited field has a copy of all that matters.
 */
function walk(value: unknown, visitor: Visitor): boolean {
  if (typeof value !== "object" || value === null) return visitor.visit(value);
  if (Array.isArray(value)) {
    if (!visitor.visit(LIST)) return false;
    for (let index = 0; index < value.length; index++) if (!walk(value[index], visitor)) return false;
    return visitor.visit(END);
  }
  if (value instanceof Map || value instanceof Set) return walk([...value], visitor);
  const object = value as Record<string, unknown>;
  if (object.sources) return visitor.visit(object.name);
  if (!visitor.visit(OBJECT)) return false;
  for (const key in object) {
    const item = object[key];
    if (item === undefined || key === "span" || key === "loc" || key === "mentions") continue;
    if (!visitor.visit(key) || (key !== "inheritedFrom" && !walk(item, visitor))) return false;
  }
  return visitor.visit(END);
}

/**
 * A part of a composition as one flat list, to compare with the next build's. That is several times as fast as
 * comparing two trees, and does not keep the previous composition in memory.
 */
export class Snapshot implements Visitor {
  readonly #values: unknown[] = [];
  /** The next value to compare, or -1 while the snapshot is being taken. */
  #position = -1;

  constructor(value: unknown) {
    walk(value, this);
  }

  matches(value: unknown): boolean {
    this.#position = 0;
    return walk(value, this);
  }

  visit(value: unknown): boolean {
    return this.#position === -1 ? this.#values.push(value) > 0 : this.#values[this.#position++] === value;
  }
}
