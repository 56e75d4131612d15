import { Rebuilder } from "../commands/build/watch/rebuilder.js";
import { watchProject } from "../commands/build/watch/watch.js";
import { describeSystemError } from "../diagnostics/system-errors.js";
import { type BuildFlags, printReport } from "./build.js";
import { Progress } from "./progress.js";

export async function watchCommand(flags: BuildFlags): Promise<void> {
  const { config, renumber, format, quiet } = flags;
  const abortController = new AbortController();
  // The handler runs between builds, so no temp file is left behind. It runs once, so a second signal ends the process.
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => abortController.abort());

  const progress = new Progress("Building", flags);
  const rebuilder = new Rebuilder({ config, renumber, ...progress.hooks() });
  let shouldAnnounceWatching = format === "pretty" && !quiet;
  let hasWarned = false;
  await watchProject({
    cwd: rebuilder.cwd,
    signal: abortController.signal,
    async update(changedPaths, isRetry) {
      const start = performance.now();
      progress.restart();
      const report = rebuilder.update(changedPaths, isRetry);
      progress.stop();
      const status = report ? await printReport(report, flags, performance.now() - start) : 0;
      if (shouldAnnounceWatching) process.stdout.write("Watching for changes. Press Ctrl+C to stop.\n");
      shouldAnnounceWatching = false;
      return { reads: rebuilder.reads, hasFailed: status !== 0 };
    },
    onError(error) {
      if (hasWarned) return;
      hasWarned = true;
      process.stderr.write(
        `Some files cannot be watched, so changes may be missed: ${describeSystemError(error)}.\n` +
          "Raise the system's limit on watched files, or set CHOKIDAR_USEPOLLING=1.\n",
      );
    },
  });
}
