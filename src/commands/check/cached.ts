import { openCache } from "../../output/result-cache.js";
import { disk } from "../../project/files/disk.js";
import { RecordingSource } from "../../project/files/recorded-reads.js";
import { asksForComparison, type CacheOptions } from "../options.js";
import type { CheckOptions, CheckReport } from "./run.js";

export async function cachedCheck(options: CheckOptions & CacheOptions): Promise<CheckReport> {
  const skipsCache = options.cache === false || options.staged || asksForComparison(options);
  const cache = skipsCache ? undefined : openCache(options.cwd, options.config);
  const cached = cache?.load();
  if (cached) return cached;

  const { runCheck } = await import("../check/run.js");
  // Skip the cache if its folder is missing, because a check must not create anything, not even node_modules.
  if (!cache || disk.kindOf(cache.home) !== "folder") return runCheck(options);
  const recording = new RecordingSource(disk);
  return runCheck({ ...options, source: recording, onUpToDate: (summary) => cache.store(summary, recording.reads()) });
}
