import { cachedBuild } from "../commands/build/cached.js";
import type { BuildReport } from "../commands/build/run.js";
import { exitStatusOf } from "../diagnostics/collector.js";
import { count } from "../diagnostics/wording.js";
import { Progress } from "./progress.js";
import { type Format, printDiagnostics } from "./reporters/formats.js";
import { countBySeverity } from "./reporters/text.js";
import { tuneV8For, tuneV8ForParsing } from "./v8-flags.js";

export interface BuildFlags {
  readonly config?: string;
  readonly format: Format;
  readonly quiet?: boolean;
  readonly cache?: boolean;
  readonly renumber?: string[];
}

function summaryOf({ moduleCount, typeCount, written, removed }: BuildReport, milliseconds: number): string {
  const files = `${count(written.length, "file")} written${removed.length > 0 ? `, ${removed.length} removed` : ""}`;
  const built = moduleCount > 0 ? `${count(moduleCount, "module")}, ${count(typeCount, "type")}` : "the clients";
  return `Built ${built}: ${files} in ${Math.round(milliseconds)} ms.\n`;
}

export async function buildCommand(flags: BuildFlags): Promise<number> {
  const { config, renumber, cache } = flags;
  const progress = new Progress("Building", flags);
  const report = await cachedBuild({
    config,
    renumber,
    cache,
    ...progress.hooks(tuneV8For),
    onSlowComparison: tuneV8ForParsing,
  });
  progress.stop();
  return printReport(report, flags, process.uptime() * 1000);
}

/** Returns the exit status. */
export async function printReport(
  report: BuildReport,
  { format, quiet, config }: BuildFlags,
  milliseconds: number,
): Promise<number> {
  const { diagnostics } = report;
  const status = exitStatusOf(diagnostics);
  await printDiagnostics(diagnostics, format, config);
  if (format !== "pretty") return status;
  if (status !== 0)
    process.stderr.write(
      `The build failed with ${countBySeverity(diagnostics)}.${report.written.length === 0 ? " Nothing was written." : ""}\n`,
    );
  else if (!quiet) process.stdout.write(summaryOf(report, milliseconds));
  return status;
}
