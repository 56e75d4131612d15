import type { ResolverNeed } from "../compose/model.js";
import { propertyKey } from "./syntax.js";

/** A property in the type of a resolver map: a module's, a type's or a field's. */
export function mapEntry(name: string, type: string, need: ResolverNeed): string {
  if (need === "required" || need === "unless-model") return `${propertyKey(name)}: ${type}`;
  // To the compiler, a map that leaves out `constructor` or `toString` holds the one that every object has.
  const builtIn = name in Object.prototype && !name.startsWith("__") ? ` | Object["${name}"]` : "";
  return `${propertyKey(name)}?: ${type}${builtIn}`;
}
