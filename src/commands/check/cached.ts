import { openCache } from "../../output/result-cache.js";
import { disk } from "../../project/files/disk.js";
import { Recording } from "../../project/files/recorded-reads.js";
import { asksForReview, type CacheOptions } from "../options.js";
import type { CheckOptions, CheckReport } from "./run.js";

export async function cachedCheck(options: CheckOptions & CacheOptions): Promise<CheckReport> {
  const skipsCache = options.cache === false || options.staged || asksForReview(options);
  const cache = skipsCache ? undefined : openCache(options.cwd, options.config);
  const known = cache?.load();
  if (known) return known;

  const { runCheck } = await import("../check/run.js");
  // A check adds nothing to the project, not even a node_modules.
  if (!cache || disk.kindOf(cache.home) !== "folder") return runCheck(options);
  const recording = new Recording(disk);
  return runCheck({ ...options, source: recording, onSettled: (settled) => cache.store(settled, recording.notes()) });
}
