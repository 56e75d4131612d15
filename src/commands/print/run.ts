import { createRequire } from "node:module";
import type { Diagnostics, ReportedDiagnostic } from "../../diagnostics/collector.js";
import { systemCodeOf } from "../../diagnostics/system-errors.js";
import { printSdl } from "../../emit/sdl.js";
import { type LoadSchemaOptions, loadSchema } from "../load-schema.js";
import { type GraphQL, printIntrospection } from "./introspection.js";

export interface PrintReport {
  readonly text: string | undefined;
  readonly diagnostics: readonly ReportedDiagnostic[];
}

/**
 * Loads the project's graphql package, so that the introspection types match its version. Bundling graphql's executor
 * instead would slow the start of every command.
 */
function installedGraphQL(diagnostics: Diagnostics): GraphQL | undefined {
  try {
    return createRequire(import.meta.url)("graphql");
  } catch (error) {
    if (systemCodeOf(error) !== "MODULE_NOT_FOUND") throw error;
    diagnostics.error("missing-dependency", {
      message: "--introspection needs the graphql package, which is not installed.",
      at: undefined,
      hint: "Install it in the same project as gqlx: npm install graphql",
    });
    return undefined;
  }
}

export function runPrint({ introspection, ...options }: LoadSchemaOptions & { introspection?: boolean }): PrintReport {
  const { reader, composition } = loadSchema(options);
  if (!composition || !introspection)
    return { text: composition && printSdl(composition).toString(), diagnostics: reader.diagnostics.list() };
  const graphql = installedGraphQL(reader.diagnostics);
  return { text: graphql && printIntrospection(composition, graphql), diagnostics: reader.diagnostics.list() };
}
