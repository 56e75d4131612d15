import { entityNamesOf } from "../../features/federation/diff.js";
import { topLevelNameOf } from "../../model/changes/coordinates.js";
import type { Difference, SchemaVersion } from "../../model/changes/difference.js";
import { LEVELS } from "../../model/changes/schema-change.js";
import { compareText } from "../../util/collections.js";
import { ALL_COMPARERS } from "./comparers/all-comparers.js";
import { errorTypesOf, isClientDirective, reachableTypes } from "./reachable-types.js";

function keyOf({ kind, coordinate, message }: Difference): string {
  // A directive can gain and lose several locations.
  return kind === "locations" ? message : `${kind} ${coordinate}`;
}

function byLevel(a: Difference, b: Difference): number {
  return LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level);
}

/** The same coordinate on the interface, for a field that `@inherit` brought in. */
function inheritedAt({ composition }: SchemaVersion, coordinate: string): string | undefined {
  const [type = "", ...rest] = coordinate.split(".");
  const from = composition?.types.get(type)?.fields.find(({ name }) => name === rest[0])?.inheritedFrom;
  return from && [from.type.name, ...rest].join(".");
}

/** Merges the differences that come from a single edit, such as a change to an interface field that types inherit. */
function mergeDuplicates(found: Map<string, Difference>, before: SchemaVersion, after: SchemaVersion): Difference[] {
  for (const [key, difference] of found) {
    const { coordinate, kind } = difference;
    const source = inheritedAt(after, coordinate) ?? inheritedAt(before, coordinate);
    const original = source === undefined ? undefined : found.get(keyOf({ ...difference, coordinate: source }));
    // Keep a difference that is more severe than the interface's. This happens if the type used to declare the field
    // itself.
    const isInherited = original && byLevel(original, difference) <= 0;
    if (isInherited)
      found.set(keyOf(original), {
        ...original,
        inheritedCoordinates: [...(original.inheritedCoordinates ?? []), coordinate],
      });
    // An error's description consists of its status and its message, so it is not reported a second time.
    const isErrorText =
      kind === "description" && ["error-status", "error-message"].some((it) => found.has(`${it} ${coordinate}`));
    if (isInherited || isErrorText) found.delete(key);
  }
  return [...found.values()];
}

/** Lowers the level of changes to types and directives that no client could use. */
function downgradeUnreachable(
  differences: readonly Difference[],
  before: SchemaVersion,
  after: SchemaVersion,
  usedTypes: readonly string[],
): Difference[] {
  // A schema file has no information about catalogs, so the current catalogs are used instead.
  const errorTypes = errorTypesOf(before.composition ?? after.composition);
  const reachable = reachableTypes(before.schema, [...errorTypes, ...usedTypes, ...entityNamesOf(before, after)]);
  return differences.map((difference) => {
    if (difference.level === "safe") return difference;
    const owner = before.elements.get(topLevelNameOf(difference.coordinate));
    if (owner?.noun === "directive" && !isClientDirective(owner.element)) return { ...difference, level: "dangerous" };
    if (owner?.noun !== "type" || reachable.has(owner.element.name) || difference.kind === "added") return difference;
    return {
      ...difference,
      level: "safe",
      message: `${difference.message} No operation could reach "${owner.element.name}".`,
    };
  });
}

export function bySeverity(a: Difference, b: Difference): number {
  return byLevel(a, b) || compareText(a.coordinate, b.coordinate);
}

/**
 * Returns the differences sorted by severity, then by coordinate. `usedTypes` count as reachable, because clients are
 * known to name them.
 */
export async function findDifferences(
  before: SchemaVersion,
  after: SchemaVersion,
  usedTypes: readonly string[] = [],
): Promise<Difference[]> {
  const found = new Map<string, Difference>();
  for (const comparer of ALL_COMPARERS) {
    for (const difference of await comparer(before, after)) {
      const known = found.get(keyOf(difference));
      if (!known || byLevel(difference, known) <= 0) found.set(keyOf(difference), difference);
    }
  }
  return downgradeUnreachable(mergeDuplicates(found, before, after), before, after, usedTypes).sort(bySeverity);
}
