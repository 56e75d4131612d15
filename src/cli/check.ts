import { cachedCheck } from "../commands/check/cached.js";
import type { ReviewOptions } from "../commands/options.js";
import { exitStatusOf } from "../diagnostics/problems.js";
import { tuneEngineFor } from "./engine.js";
import { Progress } from "./progress.js";
import { type Format, printProblems } from "./reporters/formats.js";
import { tally } from "./reporters/pretty.js";

interface CheckFlags extends ReviewOptions {
  readonly config?: string;
  readonly staged?: boolean;
  readonly format: Format;
  readonly quiet?: boolean;
  readonly cache?: boolean;
}

export async function checkCommand({ format, quiet, ...options }: CheckFlags): Promise<number> {
  const progress = new Progress("Checking", { format, quiet });
  const { problems } = await cachedCheck({ ...options, onRead: progress.hooks(tuneEngineFor).onRead });
  progress.stop();
  const status = exitStatusOf(problems);
  await printProblems(problems, format);
  if (format !== "pretty" || quiet) return status;
  if (status !== 0) process.stderr.write(`The check failed with ${tally(problems)}.\n`);
  else process.stdout.write(`The check passed${problems.length > 0 ? ` with ${tally(problems)}` : ""}.\n`);
  return status;
}
