// TypeScript accepts anything with the right members as a resolver map: an object literal, an instance of a class, a
// class with static members, a module namespace or an enum. This file reads them all the way that TypeScript sees them.

export function hasMembers(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

/** Whether this is `Object.prototype` or `Function.prototype`, of any realm. */
function isBuiltInPrototype(object: object): boolean {
  const parent = Object.getPrototypeOf(object);
  if (typeof object === "function") return typeof parent !== "function";
  return parent === null && Object.hasOwn(object, "isPrototypeOf");
}

/** The names of the object's own and inherited members, without those that the language gives to every object or class. */
export function memberNames(object: unknown): string[] {
  if (!hasMembers(object)) return [];
  const names = new Set(Object.keys(object));
  for (let holder = object; holder && !isBuiltInPrototype(holder); holder = Object.getPrototypeOf(holder)) {
    for (const name of Object.getOwnPropertyNames(holder)) {
      const isAutomatic =
        typeof holder === "function"
          ? !Object.getOwnPropertyDescriptor(holder, name)?.writable || name === "prototype"
          : name === "constructor" && !Object.prototype.propertyIsEnumerable.call(holder, name);
      if (!isAutomatic || Object.getOwnPropertyDescriptor(holder, name)?.get) names.add(name);
    }
  }
  return [...names];
}

/** Whether the member is a method of the object's class. Getters are not run. */
export function isMethod(object: object, name: string): boolean {
  if (typeof object !== "function" && Object.hasOwn(object, name)) return false;
  for (let holder = object; holder; holder = Object.getPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, name);
    if (descriptor) return typeof descriptor.value === "function";
  }
  return false;
}

/** Recognizes `import * as name`, also as TypeScript's CommonJS output and Rollup write it. */
function isNamespace(object: object): boolean {
  return (
    Reflect.get(object, Symbol.toStringTag) === "Module" ||
    Object.hasOwn(object, "__esModule") ||
    (Object.getPrototypeOf(object) === null && Object.isFrozen(object))
  );
}

/**
 * Whether the member is written out in an object literal, where it can only be meant as a resolver. Classes and modules
 * also hold helpers and dependencies. Getters do not count, because esbuild writes a namespace as a literal of getters.
 */
export function isInLiteral(object: object, name: string): boolean {
  const prototype = Object.getPrototypeOf(object);
  if (typeof object === "function" || (prototype && !isBuiltInPrototype(prototype)) || isNamespace(object))
    return false;
  const descriptor = Object.getOwnPropertyDescriptor(object, name);
  return descriptor?.enumerable === true && "value" in descriptor;
}

/** A function can reach its receiver only through these words, unless its source is not available, as for a proxy. */
const MAY_USE_THIS = /\b(?:this|super|eval)\b|\[(?:native code|bytecode)\]/;

/** Binds a method to its object. A function that cannot use `this` is returned unchanged, and so is any other value. */
export function bindTo(object: object, value: unknown): unknown {
  return typeof value === "function" && MAY_USE_THIS.test(Function.prototype.toString.call(value))
    ? Function.prototype.bind.call(value, object)
    : value;
}
