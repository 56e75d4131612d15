// Finds what audience restrictions removed from or added to an audience's schema. Other comparers report changes to the
// whole schema.

import { listOf, quoted } from "../../../diagnostics/wording.js";
import { selfAndAncestorsOf, topLevelNameOf } from "../../../model/changes/coordinates.js";
import type { Difference, SchemaVersion } from "../../../model/changes/difference.js";
import { describeElement } from "../../../model/changes/schema-elements.js";
import type { Composition } from "../../../model/composition.js";
import type { Restrictable } from "../../../model/schema.js";
import { append } from "../../../util/collections.js";

/**
 * The elements that can be restricted, by coordinate. Hidden catalogs are included, because clients get their errors.
 */
function restrictablesOf({ types, catalogs, directives }: Composition): Map<string, Restrictable> {
  const found = new Map<string, Restrictable>();
  function add(parent: string, members: readonly Restrictable[]): void {
    for (const member of members) found.set(`${parent}.${member.name}`, member);
  }
  const shown = [...types.values()].filter(({ hidden }) => !hidden);
  for (const type of [...shown, ...[...catalogs.values()].flatMap((catalog) => catalog.type ?? [])]) {
    const fields = type.fields.filter(({ hidden }) => !hidden);
    found.set(type.name, type);
    add(type.name, [...fields, ...type.inputFields, ...type.values, ...type.interfaces]);
    if (type.kind === "union") add(type.name, type.members);
    for (const { name, args } of fields) add(`${type.name}.${name}`, args);
  }
  for (const { name, args } of directives.values()) add(`@${name}`, args);
  return found;
}

/**
 * Finds the coordinates that audiences can see in `open` but that are restricted in `closed`, each with those
 * audiences. It leaves out mere consequences: the members of a restricted element, and types that only such an element
 * led to.
 */
function newlyRestricted(open: Composition, closed: Composition, audiences: readonly string[]): Map<string, string[]> {
  const found = new Map<string, string[]>();
  if (closed.restrictions.size === 0) return found;
  const restrictables = restrictablesOf(closed);
  for (const audience of audiences) {
    function isRestricted(coordinate: string): boolean {
      const target = restrictables.get(coordinate);
      return target !== undefined && closed.restrictions.get(target)?.includes(audience) === false;
    }
    for (const coordinate of restrictablesOf(open.audienceSchemas.get(audience) ?? open).keys())
      if (isRestricted(coordinate) && !selfAndAncestorsOf(coordinate).slice(1).some(isRestricted))
        append(found, coordinate, audience);
  }
  return found;
}

function describeAudiences(audiences: readonly string[]): string {
  return `the audience${audiences.length > 1 ? "s" : ""} ${listOf(audiences.map(quoted), "and")}`;
}

export function* compareAudiences(before: SchemaVersion, after: SchemaVersion): Iterable<Difference> {
  const [old, now] = [before.composition, after.composition];
  if (!old || !now) return;
  for (const [from, to, level, kind] of [
    [old, now, "breaking", "removed"],
    [now, old, "safe", "added"],
  ] as const) {
    for (const name of from.audienceSchemas.keys())
      if (!to.audienceSchemas.has(name))
        yield { level, kind, coordinate: `audience:${name}`, message: `The audience "${name}" was ${kind}.` };
  }

  // Before there were audiences, every client had the whole schema.
  const commonAudiences = [...now.audienceSchemas.keys()].filter(
    (name) => old.audienceSchemas.size === 0 || old.audienceSchemas.has(name),
  );
  for (const [coordinate, audiences] of newlyRestricted(old, now, commonAudiences)) {
    const message = `${describeElement(coordinate, after.elements.get(coordinate))} was taken from ${describeAudiences(audiences)}.`;
    yield { level: "breaking", kind: "audience-taken", coordinate, message };
  }
  for (const [coordinate, audiences] of newlyRestricted(now, old, commonAudiences)) {
    const part = after.elements.get(coordinate);
    // A new enum value or union member is dangerous, because clients that switch on it do not expect it.
    const isNewAlternative = !part || (part.noun === "enum value" && !now.catalogs.has(topLevelNameOf(coordinate)));
    const message = `${describeElement(coordinate, part)} was given to ${describeAudiences(audiences)}.`;
    yield { level: isNewAlternative ? "dangerous" : "safe", kind: "audience-given", coordinate, message };
  }
}
