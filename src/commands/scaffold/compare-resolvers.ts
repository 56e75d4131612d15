// Compares a user's resolver map with the resolvers that the schema requires from the module.
import type { ts } from "ts-morph";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import type { ModuleSlice, ResolverEntry } from "../../model/module-slices.js";
import type { SchemaType } from "../../model/schema.js";
import type { Module } from "../../project/modules.js";
import { keysOf, type Requirement } from "./requirements.js";
import type { StaticObject } from "./static-object.js";

/** An object in a resolver map, and the resolvers that it lacks. */
export interface IncompleteObject {
  readonly object: StaticObject;
  /** The type whose entry the object is, or undefined if the object is the whole map. */
  readonly type: SchemaType | undefined;
  readonly missing: readonly Requirement[];
}

export function findIncompleteObjects(map: StaticObject, requirements: readonly Requirement[]): IncompleteObject[] {
  const incompleteObjects = requirements.flatMap(({ type, keys }): IncompleteObject[] => {
    const object = keys.length > 0 ? map.entries.get(type.name)?.value() : undefined;
    const missing = keys.filter((key) => !object?.entries.has(key));
    return object && missing.length > 0 ? [{ object, type, missing: [{ type, keys: missing }] }] : [];
  });
  const missing = requirements.filter(({ type }) => !map.entries.has(type.name));
  return missing.length > 0 ? [...incompleteObjects, { object: map, type: undefined, missing }] : incompleteObjects;
}

interface UnexpectedEntry {
  readonly node: ts.Node;
  readonly message: string;
  readonly owner: Module | undefined;
}

/** Finds the entries that this module must not supply. */
export function findUnexpectedEntries(
  map: StaticObject,
  { resolverEntries }: ModuleSlice,
  { types }: Composition,
): UnexpectedEntry[] {
  const own = new Map<string, ResolverEntry>(
    resolverEntries.map((resolverEntry) => [resolverEntry.type.name, resolverEntry]),
  );
  const unexpected = (
    node: ts.Node | undefined,
    coordinate: string,
    exists: boolean,
    owner?: Module,
  ): UnexpectedEntry[] => {
    const absence = exists ? "takes no resolver" : "is not in the schema";
    const message = `${quoted(coordinate)} ${owner ? `belongs to the module ${quoted(owner.name)}` : absence}.`;
    return node ? [{ node, message, owner }] : [];
  };
  return [...map.entries].flatMap(([name, entry]) => {
    const [type, resolverEntry] = [types.get(name), own.get(name)];
    if (!type) return unexpected(entry.name, name, false);
    if (type.kind === "scalar" || (type.kind === "enum" && !resolverEntry)) {
      const hasOwner = !type.hidden && (type.kind === "scalar" || type.model);
      return resolverEntry ? [] : unexpected(entry.name, name, true, hasOwner ? type.module : undefined);
    }
    const allowed = resolverEntry && keysOf(resolverEntry);
    return [...entry.value().entries].flatMap(([key, inner]) => {
      if (allowed?.has(key) || (key === "__isTypeOf" && allowed && type.memberOf.length > 0)) return [];
      const field = type.fields.find((candidate) => candidate.name === key);
      const owner =
        key === "__resolveType"
          ? type.resolveType !== "none" && type.module
          : field?.resolver !== "none" && field?.module;
      return unexpected(inner.name, `${name}.${key}`, field !== undefined || key.startsWith("__"), owner || undefined);
    });
  });
}
