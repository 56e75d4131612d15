import { toDiagnostic } from "../../diagnostics/diagnostic.js";
import { locationOf } from "../../diagnostics/place.js";
import type { Problem } from "../../diagnostics/problems.js";

/** The message, the other places and the hint, for formats that have one field for them all. */
export function linesOf({ message, related, hint }: Problem): string[] {
  return [message, ...related.map((other) => `${locationOf(other.place)}: ${other.message}`), hint];
}

/** GitHub's runner takes `##[` for the start of a command, anywhere in a line. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replaceAll("##[", "#\\u0023[")}\n`;
}

export function formatJson(problems: readonly Problem[]): string {
  return jsonText({ diagnostics: problems.map(toDiagnostic) });
}
