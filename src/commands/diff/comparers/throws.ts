import { listOf, quoted } from "../../../diagnostics/wording.js";
import type { Difference, Side } from "../../../model/changes/difference.js";
import { type DeclaredError, errorsIn, idOf } from "../../../model/errors.js";

/** What each field's `@throws` lists, by the field's coordinate. */
export function thrownByField({ composition }: Side): Map<string, DeclaredError[]> {
  const thrown = new Map<string, DeclaredError[]>();
  for (const type of composition?.types.values() ?? []) {
    for (const field of type.fields) {
      const throws = composition?.throws.get(field);
      if (throws) thrown.set(`${type.name}.${field.name}`, errorsIn(throws));
    }
  }
  return thrown;
}

function without(errors: readonly DeclaredError[], others: readonly DeclaredError[]): DeclaredError[] {
  return errors.filter((error) => !others.some((other) => other.code === error.code || idOf(other) === idOf(error)));
}

function namesOf(errors: readonly DeclaredError[]): string {
  return listOf(errors.map(idOf).map(quoted), "or");
}

export function* compareThrows(before: Side, after: Side): Iterable<Difference> {
  if (!before.composition) return;
  const [olds, nows] = [thrownByField(before), thrownByField(after)];
  for (const coordinate of new Set([...olds.keys(), ...nows.keys()])) {
    if (!before.parts.has(coordinate) || !after.parts.has(coordinate)) continue;
    const [old, now] = [olds.get(coordinate) ?? [], nows.get(coordinate) ?? []];
    const added = without(now, old);
    if (added.length > 0) {
      const message = `The field "${coordinate}" can now fail with ${namesOf(added)}.`;
      yield { level: "dangerous", kind: "throws-added", coordinate, message };
    }
    // An error that no longer exists is reported once, not for each field that listed it.
    const dropped = without(old, now).filter((error) => !error.value || after.originOf(idOf(error)));
    if (dropped.length > 0) {
      const message = `The field "${coordinate}" no longer fails with ${namesOf(dropped)}.`;
      yield { level: "safe", kind: "throws-removed", coordinate, message };
    }
  }
}
