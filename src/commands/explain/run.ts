import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { listOf, quoted } from "../../diagnostics/wording.js";
import type { Explanation } from "../../model/explanation.js";
import { loadSchema } from "../load-schema.js";
import type { ProjectOptions } from "../options.js";
import { explain, suggestionsFor } from "./explain.js";
import { withOperations } from "./operations.js";
import { explainRule } from "./rules.js";

interface ExplainReport {
  readonly explanations: readonly Explanation[];
  readonly diagnostics: readonly ReportedDiagnostic[];
}

export function runExplain(name: string, options: ProjectOptions): ExplainReport {
  const rule = explainRule(name);
  // A GraphQL name cannot contain a hyphen, so there is no need to read the project.
  if (rule && name.includes("-")) return { explanations: [rule], diagnostics: [] };

  const { reader, composition } = loadSchema(options);
  const explanations = [
    ...(composition ? withOperations(reader, composition, explain(composition, name)) : []),
    ...(rule ? [rule] : []),
  ];
  // Drop the project's diagnostics, because users look up a rule when the project is broken or there is no project.
  if (explanations.length > 0) return { explanations, diagnostics: [] };

  const suggestions = suggestionsFor(composition, name);
  if (composition || suggestions.length > 0) {
    reader.diagnostics.error("usage", {
      message: `${composition ? "Nothing" : "No rule"} is named ${quoted(name)}.`,
      at: undefined,
      hint:
        suggestions.length > 0
          ? `Did you mean ${listOf(suggestions.map(quoted), "or")}?`
          : "Name a type, Type.field, an enum value, a @directive, a module, an error's code or number, or a rule.",
    });
  }
  return { explanations, diagnostics: reader.diagnostics.list() };
}
