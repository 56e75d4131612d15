import { runDiff } from "../commands/diff/run.js";
import { toSchemaChange } from "../commands/diff/to-schema-change.js";
import type { DiffOptions } from "../commands/options.js";
import { exitStatusOf } from "../diagnostics/collector.js";
import { toDiagnostic } from "../diagnostics/diagnostic.js";
import { changesAsMarkdown, changesAsPretty } from "./reporters/changes.js";
import { printDiagnostics } from "./reporters/formats.js";
import { jsonText } from "./reporters/json.js";
import { printPretty } from "./reporters/pretty.js";
import { colorsFor } from "./terminal.js";

interface DiffFlags extends DiffOptions {
  readonly format: "pretty" | "json" | "markdown";
}

export async function diffCommand({ format, ...options }: DiffFlags): Promise<number> {
  const { diagnostics, comparison } = await runDiff(options);
  const { stdout } = process;
  if (format === "json") {
    const changes = comparison?.changes.map(toSchemaChange) ?? [];
    stdout.write(jsonText({ changes, diagnostics: diagnostics.map(toDiagnostic) }));
  } else if (comparison) {
    printPretty(diagnostics);
    stdout.write(format === "pretty" ? changesAsPretty(comparison, colorsFor(stdout)) : changesAsMarkdown(comparison));
  } else {
    await printDiagnostics(diagnostics, format);
  }
  return exitStatusOf(diagnostics);
}
