import { toDiagnostic } from "../../diagnostics/diagnostic.js";
import type { Problem } from "../../diagnostics/problems.js";
import { jsonText } from "./text.js";

export function formatJson(problems: readonly Problem[]): string {
  return jsonText({ diagnostics: problems.map(toDiagnostic) });
}
