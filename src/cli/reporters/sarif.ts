import type { Place } from "../../diagnostics/place.js";
import type { Problem } from "../../diagnostics/problems.js";
import { RULES } from "../../diagnostics/rule-names.js";
import { inRepository } from "./in-repository.js";
import { jsonText } from "./text.js";

function physicalLocationOf({ file, position }: Place): object {
  return {
    artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" },
    region: position
      ? { startLine: position.line, startColumn: position.column, endColumn: position.column + position.length }
      : { startLine: 1 },
  };
}

/** In SARIF's messages, `{0}` is a placeholder and `[text](1)` a link. */
function messageOf(text: string): object {
  return { text: text.replace(/\{\d+\}/g, "{$&}").replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]") };
}

export function formatSarif(problems: readonly Problem[]): string {
  const ruleIds = [...new Set(problems.map(({ rule }) => rule))].sort();
  const rules = ruleIds.map((id) => ({ id, shortDescription: { text: RULES[id] } }));
  const results = inRepository(problems).map(({ severity, rule, message, place, related, hint }) => ({
    ruleId: rule,
    ruleIndex: ruleIds.indexOf(rule),
    level: severity,
    message: messageOf(`${message} ${hint}`),
    locations: place ? [{ physicalLocation: physicalLocationOf(place) }] : [],
    relatedLocations: related.map((other, id) => ({
      id,
      message: messageOf(other.message),
      physicalLocation: physicalLocationOf(other.place),
    })),
  }));
  return jsonText({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "gqlx", version: GQLX_VERSION, rules } }, columnKind: "utf16CodeUnits", results }],
  });
}
