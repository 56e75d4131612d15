import { listOf, quoted } from "../../../diagnostics/wording.js";
import type { Difference, SchemaVersion } from "../../../model/changes/difference.js";
import { type DeclaredError, errorIdOf, thrownByCoordinate } from "../../../model/errors.js";

/** What each field's `@throws` lists, by the field's coordinate. */
function without(errors: readonly DeclaredError[], others: readonly DeclaredError[]): DeclaredError[] {
  return errors.filter(
    (error) => !others.some((other) => other.code === error.code || errorIdOf(other) === errorIdOf(error)),
  );
}

function namesOf(errors: readonly DeclaredError[]): string {
  return listOf(errors.map(errorIdOf).map(quoted), "or");
}

export function* compareThrows(before: SchemaVersion, after: SchemaVersion): Iterable<Difference> {
  if (!before.composition) return;
  const [oldErrors, newErrors] = [thrownByCoordinate(before.composition), thrownByCoordinate(after.composition)];
  for (const coordinate of new Set([...oldErrors.keys(), ...newErrors.keys()])) {
    if (!before.elements.has(coordinate) || !after.elements.has(coordinate)) continue;
    const [old, now] = [oldErrors.get(coordinate) ?? [], newErrors.get(coordinate) ?? []];
    const added = without(now, old);
    if (added.length > 0) {
      const message = `The field "${coordinate}" can now fail with ${namesOf(added)}.`;
      yield { level: "dangerous", kind: "throws-added", coordinate, message };
    }
    // An error that no longer exists is reported once, not for each field that listed it.
    const dropped = without(old, now).filter((error) => !error.value || after.originOf(errorIdOf(error)));
    if (dropped.length > 0) {
      const message = `The field "${coordinate}" no longer fails with ${namesOf(dropped)}.`;
      yield { level: "safe", kind: "throws-removed", coordinate, message };
    }
  }
}
