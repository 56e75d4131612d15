import type { Problems } from "../diagnostics/problems.js";
import { quoted } from "../diagnostics/wording.js";
import type { Settings } from "./config-schema.js";
import type { JsonFile } from "./json-file.js";

/** The keys under `openapi` that would make the document invalid. */
export function checkOpenApi({ openapi = {} }: Settings, file: JsonFile, problems: Problems): void {
  const { responses = {}, security = [], securitySchemes = {} } = openapi;
  for (const status of Object.keys(responses)) {
    if (/^([1-5](\d\d|XX)|default)$/.test(status)) continue;
    problems.error("invalid-config", {
      message: `${quoted(status)} is no status.`,
      at: file.keyAt(["openapi", "responses", status]),
      hint: 'Write a status such as "429", or a range such as "5XX".',
    });
  }
  const schemes = Object.keys(securitySchemes);
  for (const [index, requirement] of security.entries()) {
    for (const name of Object.keys(requirement).filter((key) => !schemes.includes(key))) {
      problems.error("invalid-config", {
        message: `Unknown security scheme ${quoted(name)}.`,
        at: file.keyAt(["openapi", "security", index, name]),
        hint: problems.speller.hint(name, schemes, 'Define it under "securitySchemes".'),
      });
    }
  }
}
