import { listOf, quoted } from "../../diagnostics/wording.js";
import type { Difference, DifferenceDetails, SchemaVersion } from "../../model/changes/difference.js";
import { indexByName } from "../../util/collections.js";
import { type Guard, scopesOf } from "./scopes.js";

function describeScopes(scopes: readonly string[]): string {
  if (scopes.length === 0) return "a signed-in caller";
  return `the scope${scopes.length > 1 ? "s" : ""} ${listOf(scopes.map(quoted), "and")}`;
}

/** What `guard` requires in addition to `other`, or undefined if `guard` admits every caller that `other` admits. */
function extraRequirements(guard: Guard, other: Guard): Guard {
  if (!guard || !other) return guard;
  const extra = guard.filter((scope) => !other.includes(scope));
  return extra.length > 0 ? extra : undefined;
}

function compareGuards(old: Guard, current: Guard): DifferenceDetails | undefined {
  const [added, dropped] = [extraRequirements(current, old), extraRequirements(old, current)];
  if (added) return { level: "dangerous", kind: "auth-added", message: `now needs ${describeScopes(added)}` };
  return dropped && { level: "safe", kind: "auth-removed", message: `no longer needs ${describeScopes(dropped)}` };
}

/** Compares what `@auth` requires for each field that is in both schema versions. */
export function* compareScopes(
  { composition: before }: SchemaVersion,
  { composition: after }: SchemaVersion,
): Iterable<Difference> {
  if (!before || !after || scopesOf(before).size + scopesOf(after).size === 0) return;
  for (const type of after.types.values()) {
    const oldFields = indexByName(before.types.get(type.name)?.fields ?? []);
    const fields = type.fields.flatMap((field) => {
      const old = oldFields.get(field.name);
      if (!old || old.hidden || field.hidden || type.hidden) return [];
      return {
        coordinate: `${type.name}.${field.name}`,
        change: compareGuards(scopesOf(before).get(old), scopesOf(after).get(field)),
      };
    });
    // If all fields changed alike, the guard on the type was probably edited, so report the change once.
    const shared = fields.length > 1 ? fields[0]?.change : undefined;
    if (shared && fields.every(({ change }) => change?.message === shared.message)) {
      yield { ...shared, coordinate: type.name, message: `Each field of "${type.name}" ${shared.message}.` };
      continue;
    }
    for (const { coordinate, change } of fields)
      if (change) yield { ...change, coordinate, message: `The field "${coordinate}" ${change.message}.` };
  }
}
