import { cachedCheck } from "../commands/check/cached.js";
import type { ComparisonOptions } from "../commands/options.js";
import { exitStatusOf } from "../diagnostics/collector.js";
import { Progress } from "./progress.js";
import { type Format, printDiagnostics } from "./reporters/formats.js";
import { countBySeverity } from "./reporters/text.js";
import { tuneV8For, tuneV8ForParsing } from "./v8-flags.js";

interface CheckFlags extends ComparisonOptions {
  readonly config?: string;
  readonly staged?: boolean;
  readonly format: Format;
  readonly quiet?: boolean;
  readonly cache?: boolean;
}

export async function checkCommand({ format, quiet, ...options }: CheckFlags): Promise<number> {
  const progress = new Progress("Checking", { format, quiet });
  const { diagnostics } = await cachedCheck({
    ...options,
    onRead: progress.hooks(tuneV8For).onRead,
    onSlowComparison: tuneV8ForParsing,
  });
  progress.stop();
  const status = exitStatusOf(diagnostics);
  await printDiagnostics(diagnostics, format, options.config);
  if (format !== "pretty" || quiet) return status;
  if (status !== 0) process.stderr.write(`The check failed with ${countBySeverity(diagnostics)}.\n`);
  else
    process.stdout.write(`The check passed${diagnostics.length > 0 ? ` with ${countBySeverity(diagnostics)}` : ""}.\n`);
  return status;
}
