import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import type { Location } from "../../diagnostics/location.js";
import { RULES } from "../../diagnostics/rule-names.js";
import { jsonText } from "./json.js";
import { inRepositoryFiles } from "./repository-files.js";

/** GitHub refuses a file in which one result has more than 1,000 locations. */
const MAX_RELATED_LOCATIONS = 999;

function physicalLocationOf({ file, position }: Location): object {
  return {
    artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" },
    region: position
      ? { startLine: position.line, startColumn: position.column, endColumn: position.column + position.length }
      : { startLine: 1 },
  };
}

/** Escapes `{0}` and `[text](1)`, which SARIF would read as a placeholder and a link. */
function messageOf(text: string): object {
  return { text: text.replace(/\{\d+\}/g, "{$&}").replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]") };
}

export function formatSarif(diagnostics: readonly ReportedDiagnostic[], config?: string): string {
  const ruleIds = [...new Set(diagnostics.map(({ rule }) => rule))].sort();
  const rules = ruleIds.map((id) => ({ id, shortDescription: { text: RULES[id] } }));
  const results = inRepositoryFiles(diagnostics, config).map(
    ({ severity, rule, message, location, related, hint }) => ({
      ruleId: rule,
      ruleIndex: ruleIds.indexOf(rule),
      level: severity,
      message: messageOf(`${message} ${hint}`),
      locations: [{ physicalLocation: physicalLocationOf(location) }],
      relatedLocations: related.slice(0, MAX_RELATED_LOCATIONS).map((other, id) => ({
        id,
        message: messageOf(other.message),
        physicalLocation: physicalLocationOf(other.location),
      })),
    }),
  );
  return jsonText({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "gqlx", version: GQLX_VERSION, rules } }, columnKind: "utf16CodeUnits", results }],
  });
}
