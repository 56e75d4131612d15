// What limits took from an audience or gave to it. What left the whole schema is reported for the whole schema.

import { listOf, quoted } from "../../../diagnostics/wording.js";
import {
  type Difference,
  type SchemaVersion,
  selfAndAncestorsOf,
  topLevelNameOf,
} from "../../../model/changes/difference.js";
import { describeElement } from "../../../model/changes/schema-elements.js";
import type { Composition } from "../../../model/composition.js";
import type { Restrictable } from "../../../model/schema.js";
import { append } from "../../../util/collections.js";

/** By coordinate. A hidden catalog counts, as clients get its errors. */
function limitablesOf({ types, catalogs, directives }: Composition): Map<string, Restrictable> {
  const found = new Map<string, Restrictable>();
  function add(holder: string, members: readonly Restrictable[]): void {
    for (const member of members) found.set(`${holder}.${member.name}`, member);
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
 * What audiences have in `open` and a limit keeps from them in `closed`, with those audiences. It leaves out what merely
 * follows: the members of something limited, and the types that only it led to.
 */
function withheld(open: Composition, closed: Composition, audiences: readonly string[]): Map<string, string[]> {
  const found = new Map<string, string[]>();
  if (closed.restrictions.size === 0) return found;
  const limitables = limitablesOf(closed);
  for (const audience of audiences) {
    function isLimited(coordinate: string): boolean {
      const target = limitables.get(coordinate);
      return target !== undefined && closed.restrictions.get(target)?.includes(audience) === false;
    }
    for (const coordinate of limitablesOf(open.audienceSchemas.get(audience) ?? open).keys())
      if (isLimited(coordinate) && !selfAndAncestorsOf(coordinate).slice(1).some(isLimited))
        append(found, coordinate, audience);
  }
  return found;
}

function named(audiences: readonly string[]): string {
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
  const kept = [...now.audienceSchemas.keys()].filter(
    (name) => old.audienceSchemas.size === 0 || old.audienceSchemas.has(name),
  );
  for (const [coordinate, audiences] of withheld(old, now, kept)) {
    const message = `${describeElement(coordinate, after.elements.get(coordinate))} was taken from ${named(audiences)}.`;
    yield { level: "breaking", kind: "audience-taken", coordinate, message };
  }
  for (const [coordinate, audiences] of withheld(now, old, kept)) {
    const part = after.elements.get(coordinate);
    // A new enum value or member is news to the clients that switch on it.
    const isChoice = !part || (part.noun === "enum value" && !now.catalogs.has(topLevelNameOf(coordinate)));
    const message = `${describeElement(coordinate, part)} was given to ${named(audiences)}.`;
    yield { level: isChoice ? "dangerous" : "safe", kind: "audience-given", coordinate, message };
  }
}
