// Compares a user's resolver map with what the schema asks of the module.
import type { ts } from "ts-morph";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import type { ModuleSlice, ResolverEntry } from "../../model/module-slices.js";
import type { SchemaType } from "../../model/schema.js";
import type { Module } from "../../project/modules.js";
import type { ObjectView } from "./object-view.js";
import { keysOf, type Requirement } from "./required.js";

/** What one object lacks. */
export interface Gap {
  readonly view: ObjectView;
  /** Set if the object is this type's entry, and not the whole map. */
  readonly type: SchemaType | undefined;
  readonly missing: readonly Requirement[];
}

export function gapsIn(map: ObjectView, requirements: readonly Requirement[]): Gap[] {
  const gaps = requirements.flatMap(({ type, keys }): Gap[] => {
    const view = keys.length > 0 ? map.entries.get(type.name)?.view() : undefined;
    const missing = keys.filter((key) => !view?.entries.has(key));
    return view && missing.length > 0 ? [{ view, type, missing: [{ type, keys: missing }] }] : [];
  });
  const missing = requirements.filter(({ type }) => !map.entries.has(type.name));
  return missing.length > 0 ? [...gaps, { view: map, type: undefined, missing }] : gaps;
}

interface Stray {
  readonly node: ts.Node;
  readonly message: string;
  readonly owner: Module | undefined;
}

/** The entries that are not this module's to supply. */
export function straysIn(map: ObjectView, { resolverEntries }: ModuleSlice, { types }: Composition): Stray[] {
  const own = new Map<string, ResolverEntry>(
    resolverEntries.map((resolverEntry) => [resolverEntry.type.name, resolverEntry]),
  );
  const stray = (node: ts.Node | undefined, coordinate: string, exists: boolean, owner?: Module): Stray[] => {
    const absence = exists ? "takes no resolver" : "is not in the schema";
    const message = `${quoted(coordinate)} ${owner ? `belongs to the module ${quoted(owner.name)}` : absence}.`;
    return node ? [{ node, message, owner }] : [];
  };
  return [...map.entries].flatMap(([name, entry]) => {
    const [type, resolverEntry] = [types.get(name), own.get(name)];
    if (!type) return stray(entry.name, name, false);
    if (type.kind === "scalar" || (type.kind === "enum" && !resolverEntry)) {
      const hasOwner = !type.hidden && (type.kind === "scalar" || type.model);
      return resolverEntry ? [] : stray(entry.name, name, true, hasOwner ? type.module : undefined);
    }
    const allowed = resolverEntry && keysOf(resolverEntry);
    return [...entry.view().entries].flatMap(([key, inner]) => {
      if (allowed?.has(key)) return [];
      const field = type.fields.find((candidate) => candidate.name === key);
      const owner =
        key === "__resolveType"
          ? type.resolveType !== "none" && type.module
          : field?.resolver !== "none" && field?.module;
      return stray(inner.name, `${name}.${key}`, field !== undefined || key.startsWith("__"), owner || undefined);
    });
  });
}
