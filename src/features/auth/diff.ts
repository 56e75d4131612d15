import { listOf, quoted } from "../../diagnostics/wording.js";
import type { Difference, DifferenceDetails, SchemaVersion } from "../../model/changes/difference.js";
import { indexByName } from "../../util/collections.js";
import { scopesOf } from "./scopes.js";

type Guard = readonly string[] | undefined;

function named(scopes: readonly string[]): string {
  if (scopes.length === 0) return "a signed-in caller";
  return `the scope${scopes.length > 1 ? "s" : ""} ${listOf(scopes.map(quoted), "and")}`;
}

/** Nothing if `guard` admits everyone whom `other` does. */
function beyond(guard: Guard, other: Guard): Guard {
  if (!guard || !other) return guard;
  const more = guard.filter((scope) => !other.includes(scope));
  return more.length > 0 ? more : undefined;
}

function verdictOn(old: Guard, now: Guard): DifferenceDetails | undefined {
  const [added, dropped] = [beyond(now, old), beyond(old, now)];
  if (added) return { level: "dangerous", kind: "auth-added", message: `now needs ${named(added)}` };
  return dropped && { level: "safe", kind: "auth-removed", message: `no longer needs ${named(dropped)}` };
}

/** What `@auth` asks for the fields that both sides have. */
export function* compareScopes(
  { composition: before }: SchemaVersion,
  { composition: after }: SchemaVersion,
): Iterable<Difference> {
  if (!before || !after || scopesOf(before).size + scopesOf(after).size === 0) return;
  for (const type of after.types.values()) {
    const olds = indexByName(before.types.get(type.name)?.fields ?? []);
    const fields = type.fields.flatMap((field) => {
      const old = olds.get(field.name);
      if (!old || old.hidden || field.hidden || type.hidden) return [];
      return {
        coordinate: `${type.name}.${field.name}`,
        verdict: verdictOn(scopesOf(before).get(old), scopesOf(after).get(field)),
      };
    });
    // A guard on a type is one edit.
    const shared = fields.length > 1 ? fields[0]?.verdict : undefined;
    if (shared && fields.every(({ verdict }) => verdict?.message === shared.message)) {
      yield { ...shared, coordinate: type.name, message: `Each field of "${type.name}" ${shared.message}.` };
      continue;
    }
    for (const { coordinate, verdict } of fields)
      if (verdict) yield { ...verdict, coordinate, message: `The field "${coordinate}" ${verdict.message}.` };
  }
}
