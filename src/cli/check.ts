import { cachedCheck } from "../commands/check/cached.js";
import type { ComparisonOptions } from "../commands/options.js";
import { exitStatusOf } from "../diagnostics/collector.js";
import { tuneEngineFor } from "./engine.js";
import { Progress } from "./progress.js";
import { type Format, printDiagnostics } from "./reporters/formats.js";
import { tally } from "./reporters/pretty.js";

interface CheckFlags extends ComparisonOptions {
  readonly config?: string;
  readonly staged?: boolean;
  readonly format: Format;
  readonly quiet?: boolean;
  readonly cache?: boolean;
}

export async function checkCommand({ format, quiet, ...options }: CheckFlags): Promise<number> {
  const progress = new Progress("Checking", { format, quiet });
  const { diagnostics } = await cachedCheck({ ...options, onRead: progress.hooks(tuneEngineFor).onRead });
  progress.stop();
  const status = exitStatusOf(diagnostics);
  await printDiagnostics(diagnostics, format);
  if (format !== "pretty" || quiet) return status;
  if (status !== 0) process.stderr.write(`The check failed with ${tally(diagnostics)}.\n`);
  else process.stdout.write(`The check passed${diagnostics.length > 0 ? ` with ${tally(diagnostics)}` : ""}.\n`);
  return status;
}
