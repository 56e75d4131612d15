import type { ResolverNeed } from "../compose/model.js";

/** To the compiler, a map that leaves out `constructor` or `toString` holds the one that every object has. */
const ON_EVERY_OBJECT = new Set(Object.getOwnPropertyNames(Object.prototype).filter((name) => !name.startsWith("__")));

/** A property in the type of a resolver map: a module's, a type's or a field's. `key` has its quotes, if it needs any. */
export function mapEntry(key: string, type: string, need: ResolverNeed): string {
  if (need === "required" || need === "unless-model") return `${key}: ${type}`;
  return ON_EVERY_OBJECT.has(key) ? `${key}?: ${type} | Object["${key}"]` : `${key}?: ${type}`;
}
