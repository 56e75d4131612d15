import type { DiagnosticInput, Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { count, quoted } from "../../diagnostics/wording.js";
import type { AffectedOperation, Change } from "../../model/changes/difference.js";

const MAX_NAMES = 5;

/** For example: `It affects 2 operations: A, B.` */
export function describeAffectedOperations(affectedOperations: readonly AffectedOperation[]): string {
  if (affectedOperations.length === 0) return "It affects none of the operations.";
  const names = affectedOperations.slice(0, MAX_NAMES).map(({ name, span }) => name ?? `one in ${span.source.name}`);
  return `It affects ${count(affectedOperations.length, "operation")}: ${names.join(", ")}${affectedOperations.length > MAX_NAMES ? ", …" : ""}.`;
}

function diagnosticOf(
  { message, origin, isInOldSchema, nearestSpan, affectedOperations }: Change,
  base: string,
): Omit<DiagnosticInput, "hint"> {
  const related: [string, Span][] = [];
  if (isInOldSchema && origin) {
    const module = origin.module === undefined ? "" : `, in the module ${quoted(origin.module)}`;
    related.push([`It was here in ${base}${module}.`, origin.span]);
  }
  for (const { span } of affectedOperations ?? []) related.push(["This operation is affected.", span]);
  // Report at a location in the new version, because an annotation on an old line would point at unrelated code.
  return {
    message: affectedOperations ? `${message} ${describeAffectedOperations(affectedOperations)}` : message,
    at: nearestSpan,
    related,
  };
}

/** Reports breaking changes that are not allowed as errors, and dangerous changes as warnings. */
export function reportChanges(changes: readonly Change[], base: string, diagnostics: Diagnostics): void {
  for (const change of changes) {
    if (change.level === "breaking" && !change.isAllowed) {
      const hint = `If no client depends on it, pass --allow ${change.coordinate} or list it under "allowBreaking" in the config.`;
      diagnostics.error("breaking-change", { ...diagnosticOf(change, base), hint });
    } else if (change.level === "dangerous") {
      diagnostics.warn("dangerous-change", {
        ...diagnosticOf(change, base),
        hint: "Make sure that clients are ready for it.",
      });
    }
  }
}
