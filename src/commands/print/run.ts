import { createRequire } from "node:module";
import type { Problem, Problems } from "../../diagnostics/problems.js";
import { systemCodeOf } from "../../diagnostics/system-errors.js";
import { printSdl } from "../../emit/sdl.js";
import { type InspectOptions, inspect } from "../load-schema.js";
import { type GraphQL, printIntrospection } from "./introspection.js";

export interface PrintReport {
  readonly text: string | undefined;
  readonly problems: readonly Problem[];
}

/** The installed graphql knows its own introspection types, and its executor would slow the start of every command. */
function installedGraphQL(problems: Problems): GraphQL | undefined {
  try {
    return createRequire(import.meta.url)("graphql");
  } catch (error) {
    if (systemCodeOf(error) !== "MODULE_NOT_FOUND") throw error;
    problems.error("missing-dependency", {
      message: "--introspection needs the graphql package, which is not installed.",
      at: undefined,
      hint: "Install it beside gqlx: npm install graphql",
    });
    return undefined;
  }
}

export function runPrint({ introspection, ...options }: InspectOptions & { introspection?: boolean }): PrintReport {
  const { reader, composition } = inspect(options);
  if (!composition || !introspection)
    return { text: composition && printSdl(composition).toString(), problems: reader.problems.list() };
  const graphql = installedGraphQL(reader.problems);
  return { text: graphql && printIntrospection(composition, graphql), problems: reader.problems.list() };
}
