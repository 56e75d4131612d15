import { runDiff } from "../commands/diff/run.js";
import { toSchemaChange } from "../commands/diff/to-schema-change.js";
import type { DiffOptions } from "../commands/options.js";
import { toDiagnostic } from "../diagnostics/diagnostic.js";
import { exitStatusOf } from "../diagnostics/problems.js";
import { changesAsMarkdown, changesAsPretty } from "./reporters/changes.js";
import { printProblems } from "./reporters/formats.js";
import { printPretty } from "./reporters/pretty.js";
import { jsonText } from "./reporters/text.js";
import { colorsFor } from "./terminal.js";

interface DiffFlags extends DiffOptions {
  readonly format: "pretty" | "json" | "markdown";
}

export async function diffCommand({ format, ...options }: DiffFlags): Promise<number> {
  const { problems, comparison } = await runDiff(options);
  const { stdout } = process;
  if (format === "json") {
    const changes = comparison?.changes.map(toSchemaChange) ?? [];
    stdout.write(jsonText({ changes, diagnostics: problems.map(toDiagnostic) }));
  } else if (comparison) {
    printPretty(problems);
    stdout.write(format === "pretty" ? changesAsPretty(comparison, colorsFor(stdout)) : changesAsMarkdown(comparison));
  } else {
    await printProblems(problems, format);
  }
  return exitStatusOf(problems);
}
