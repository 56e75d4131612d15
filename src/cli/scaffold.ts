import { runScaffold, type ScaffoldedFile } from "../commands/scaffold/run.js";
import { exitStatusOf } from "../diagnostics/collector.js";
import { count } from "../diagnostics/wording.js";
import { diffOf } from "./reporters/file-diff.js";
import { formatJson } from "./reporters/json.js";
import { printPretty } from "./reporters/pretty.js";
import { countBySeverity } from "./reporters/text.js";
import { colorsFor, printable } from "./terminal.js";

interface ScaffoldFlags {
  readonly config?: string;
  readonly format: "pretty" | "json";
  readonly dryRun?: boolean;
}

function lineOf({ file, before, stubCount }: ScaffoldedFile): string {
  return `${before === undefined ? "Created" : "Updated"} ${printable(file)} (${count(stubCount, "stub")})\n`;
}

export function scaffoldCommand({ format, ...options }: ScaffoldFlags): number {
  const { diagnostics, generatedCount, files } = runScaffold(options);
  const status = exitStatusOf(diagnostics);
  if (format === "json") {
    process.stdout.write(formatJson(diagnostics));
    return status;
  }
  const colors = colorsFor(process.stdout);
  process.stdout.write(files.map((file) => (options.dryRun ? diffOf(file, colors) : lineOf(file))).join(""));
  printPretty(diagnostics);
  if (generatedCount === undefined) {
    process.stderr.write(`The build failed with ${countBySeverity(diagnostics)}. Nothing was scaffolded.\n`);
    return status;
  }
  const stubCount = files.reduce((sum, file) => sum + file.stubCount, 0);
  const stubs = `${count(stubCount, "stub")} in ${count(files.length, "file")}`;
  const generated = count(generatedCount, "generated file");
  const summary = options.dryRun
    ? `Would add ${stubs} and update ${generated}. Nothing was written.`
    : `Added ${stubs} and updated ${generated}.`;
  // A dry run prints only the diff on standard output.
  (options.dryRun ? process.stderr : process.stdout).write(
    `${summary}${status === 0 ? "" : ` Found ${countBySeverity(diagnostics)}.`}\n`,
  );
  return status;
}
