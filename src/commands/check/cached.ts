import { openCache } from "../../output/result-cache.js";
import { disk } from "../../project/files/disk.js";
import { RecordingSource } from "../../project/files/recorded-reads.js";
import { asksForComparison, type CacheOptions } from "../options.js";
import type { CheckOptions, CheckReport } from "./run.js";

export async function cachedCheck(options: CheckOptions & CacheOptions): Promise<CheckReport> {
  const skipsCache = options.cache === false || options.staged || asksForComparison(options);
  const cache = skipsCache ? undefined : openCache(options.cwd, options.config);
  const known = cache?.load();
  if (known) return known;

  const { runCheck } = await import("../check/run.js");
  // A check adds nothing to the project, not even a node_modules.
  if (!cache || disk.kindOf(cache.home) !== "folder") return runCheck(options);
  const recording = new RecordingSource(disk);
  return runCheck({ ...options, source: recording, onUpToDate: (settled) => cache.store(settled, recording.reads()) });
}
