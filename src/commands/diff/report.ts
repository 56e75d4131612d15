import type { DiagnosticInput, Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { count, quoted } from "../../diagnostics/wording.js";
import type { AffectedOperation, Change } from "../../model/changes/difference.js";

const MOST_NAMES = 5;

/** `It hits 2 operations: A, B.` */
export function describeHits(affectedOperations: readonly AffectedOperation[]): string {
  if (affectedOperations.length === 0) return "It hits none of the operations.";
  const names = affectedOperations.slice(0, MOST_NAMES).map(({ name, span }) => name ?? `one in ${span.source.name}`);
  return `It hits ${count(affectedOperations.length, "operation")}: ${names.join(", ")}${affectedOperations.length > MOST_NAMES ? ", …" : ""}.`;
}

function findingOf(
  { message, origin, isOld, anchor, affectedOperations }: Change,
  base: string,
): Omit<DiagnosticInput, "hint"> {
  const related: [string, Span][] = [];
  if (isOld && origin) {
    const module = origin.module === undefined ? "" : `, in the module ${quoted(origin.module)}`;
    related.push([`It was here in ${base}${module}.`, origin.span]);
  }
  for (const { span } of affectedOperations ?? []) related.push(["This operation is hit.", span]);
  // An annotation on an old line would land on whatever stands there now.
  return {
    message: affectedOperations ? `${message} ${describeHits(affectedOperations)}` : message,
    at: anchor,
    related,
  };
}

/** Breaks that nothing allows are errors, and dangerous changes are warnings. */
export function reportChanges(changes: readonly Change[], base: string, diagnostics: Diagnostics): void {
  for (const change of changes) {
    if (change.level === "breaking" && !change.isAllowed) {
      const hint = `If no client depends on it, pass --allow ${change.coordinate} or list it under "allowBreaking" in the config.`;
      diagnostics.error("breaking-change", { ...findingOf(change, base), hint });
    } else if (change.level === "dangerous") {
      diagnostics.warn("dangerous-change", {
        ...findingOf(change, base),
        hint: "Make sure that clients are ready for it.",
      });
    }
  }
}
