import type { Span } from "../../diagnostics/place.js";
import type { Finding, Problems } from "../../diagnostics/problems.js";
import { count, quoted } from "../../diagnostics/wording.js";
import type { Change, Hit } from "../../model/changes/difference.js";

const MOST_NAMES = 5;

/** `It hits 2 operations: A, B.` */
export function describeHits(hits: readonly Hit[]): string {
  if (hits.length === 0) return "It hits none of the operations.";
  const names = hits.slice(0, MOST_NAMES).map(({ name, span }) => name ?? `one in ${span.source.name}`);
  return `It hits ${count(hits.length, "operation")}: ${names.join(", ")}${hits.length > MOST_NAMES ? ", …" : ""}.`;
}

function findingOf({ message, origin, isOld, anchor, hits }: Change, base: string): Omit<Finding, "hint"> {
  const related: [string, Span][] = [];
  if (isOld && origin) {
    const module = origin.module === undefined ? "" : `, in the module ${quoted(origin.module)}`;
    related.push([`It was here in ${base}${module}.`, origin.span]);
  }
  for (const { span } of hits ?? []) related.push(["This operation is hit.", span]);
  // An annotation on an old line would land on whatever stands there now.
  return { message: hits ? `${message} ${describeHits(hits)}` : message, at: anchor, related };
}

/** Breaks that nothing allows are errors, and dangerous changes are warnings. */
export function reportChanges(changes: readonly Change[], base: string, problems: Problems): void {
  for (const change of changes) {
    if (change.level === "breaking" && !change.isAllowed) {
      const hint = `If no client depends on it, pass --allow ${change.coordinate} or list it under "allowBreaking" in the config.`;
      problems.error("breaking-change", { ...findingOf(change, base), hint });
    } else if (change.level === "dangerous") {
      problems.warn("dangerous-change", {
        ...findingOf(change, base),
        hint: "Make sure that clients are ready for it.",
      });
    }
  }
}
