import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { runScaffold, type ScaffoldedFile } from "../commands/scaffold/run.js";
import { exitStatusOf } from "../diagnostics/collector.js";
import { count } from "../diagnostics/wording.js";
import { formatJson } from "./reporters/json.js";
import { printPretty } from "./reporters/pretty.js";
import { countBySeverity } from "./reporters/text.js";
import { type Colors, colorsFor, printable } from "./terminal.js";

interface ScaffoldFlags {
  readonly config?: string;
  readonly format: "pretty" | "json";
  readonly dryRun?: boolean;
}

function diffOf({ file, before, after }: ScaffoldedFile, colors: Colors): string {
  const from = before === undefined ? "/dev/null" : `a/${file}`;
  const patch = createTwoFilesPatch(from, `b/${file}`, before ?? "", after, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
  return patch.replace(/^.+$/gm, (line) => {
    const paint = { "+": colors.green, "-": colors.red, "@": colors.cyan }[line.charAt(0)] ?? String;
    return paint(printable(line));
  });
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
