// The checks of the config that its zod schema cannot express.

import { isAbsolute } from "node:path";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { isTypeScriptSource } from "../../util/paths.js";
import { MAX_GLOB_LENGTH, MAX_GLOB_STARS } from "../../util/size-limits.js";
import type { JsonFile, JsonPath } from "../files/json-file.js";
import type { Settings } from "./schema.js";

function checkOutputPaths(
  { schema, server, resolvers, output }: Settings,
  file: JsonFile,
  diagnostics: Diagnostics,
): void {
  const report = (key: string, message: string, hint: string): void =>
    diagnostics.error("invalid-config", { message, at: file.valueAt([key]), hint });
  if (isAbsolute(output) || output.split(/[\\/]/).includes("..")) {
    report("output", '"output" must stay inside each module.', 'Name a folder such as "generated".');
  }
  if (!isTypeScriptSource(server)) {
    report("server", '"server" must be a TypeScript file.', 'Name a file such as "generated/schema.ts".');
  }
  if (resolvers !== undefined && !isTypeScriptSource(resolvers)) {
    report("resolvers", '"resolvers" must be a TypeScript file.', 'Name a file such as "generated/resolvers.ts".');
  }
  if (/(^|[\\/])\.{0,2}$/.test(schema)) {
    report("schema", '"schema" must be a file.', 'Name a file such as "schema.graphql".');
  } else if (/\.(json|[cm]?[jt]s)$/.test(schema)) {
    report("schema", '"schema" must be an SDL file, not a JSON or code file.', 'Name a file such as "schema.graphql".');
  }
}

function checkAudiences({ audiences }: Settings, file: JsonFile, diagnostics: Diagnostics): void {
  const seen = new Set<string>();
  for (const [index, name] of audiences.entries()) {
    const isRepeated = seen.has(name);
    seen.add(name);
    if (!isRepeated && /^[A-Za-z\d][\w-]*$/.test(name)) continue;
    diagnostics.error("invalid-config", {
      message: isRepeated
        ? `The audience ${quoted(name)} is listed twice.`
        : `An audience cannot be named ${quoted(name)}.`,
      at: file.valueAt(["audiences", index]),
      hint: isRepeated ? "Keep one of the two." : "Use letters, digits, - and _: the name becomes part of a file name.",
    });
  }
}

function checkGlobs(settings: Settings, file: JsonFile, diagnostics: Diagnostics): void {
  function check(glob: string, at: JsonPath): void {
    const hasManyStars = glob.split(/[/,|]/).some((segment) => segment.split(/\*+/).length - 1 > MAX_GLOB_STARS);
    if (glob.length <= MAX_GLOB_LENGTH && !hasManyStars) return;
    diagnostics.error("limit", {
      message: `This glob has more than ${hasManyStars ? `${MAX_GLOB_STARS} wildcards (*) in one path segment` : `${MAX_GLOB_LENGTH} characters`}, which is the limit.`,
      at: file.valueAt(at),
      hint: "Write several simpler globs.",
    });
  }
  for (const key of ["modules", "ignore", "embedded"] as const)
    for (const [index, entry] of settings[key].entries())
      check(typeof entry === "string" ? entry : entry.path, [key, index]);
  for (const [index, client] of settings.clients.entries())
    for (const key of ["documents", "schema", "localSchema"] as const)
      for (const glob of [client[key] ?? []].flat()) check(glob, ["clients", index, key]);
}

/** Reports the values under `openapi` that would make the OpenAPI document invalid. */
function checkOpenApi({ openapi = {} }: Settings, file: JsonFile, diagnostics: Diagnostics): void {
  const { responses = {}, security = [], securitySchemes = {} } = openapi;
  for (const status of Object.keys(responses)) {
    if (/^([1-5](\d\d|XX)|default)$/.test(status)) continue;
    diagnostics.error("invalid-config", {
      message: `${quoted(status)} is not an HTTP status.`,
      at: file.keyAt(["openapi", "responses", status]),
      hint: 'Write a status such as "429", or a range such as "5XX".',
    });
  }
  const schemes = Object.keys(securitySchemes);
  for (const [index, requirement] of security.entries()) {
    for (const name of Object.keys(requirement).filter((key) => !schemes.includes(key))) {
      diagnostics.error("invalid-config", {
        message: `Unknown security scheme ${quoted(name)}.`,
        at: file.keyAt(["openapi", "security", index, name]),
        hint: diagnostics.suggester.hint(name, schemes, 'Define it under "securitySchemes".'),
      });
    }
  }
}

export function checkSettings(settings: Settings, file: JsonFile, diagnostics: Diagnostics): void {
  checkOutputPaths(settings, file, diagnostics);
  checkAudiences(settings, file, diagnostics);
  checkGlobs(settings, file, diagnostics);
  if (settings.federation && settings.subgraphs) {
    diagnostics.error("invalid-config", {
      message: '"federation" and "subgraphs" cannot be used together.',
      at: file.keyAt(["subgraphs"]),
      hint: 'Keep "federation" if the project is one subgraph, or "subgraphs" if it is several.',
    });
  }
  checkOpenApi(settings, file, diagnostics);
}
