// Runs `build` through the cache. The compiler is loaded only if something has changed.

import { openCache } from "../../output/result-cache.js";
import { disk } from "../../project/files/disk.js";
import { RecordingSource } from "../../project/files/recorded-reads.js";
import type { CacheOptions } from "../options.js";
import type { BuildOptions, BuildReport } from "./run.js";

export async function cachedBuild(options: BuildOptions & CacheOptions): Promise<BuildReport> {
  const cache = options.cache === false || options.renumber ? undefined : openCache(options.cwd, options.config);
  const cached = cache?.load();
  if (cached) return { ...cached, written: [], removed: [] };

  const { runBuild } = await import("./run.js");
  if (!cache) return runBuild(options).report;
  const recording = new RecordingSource(options.source ?? disk);
  return runBuild({
    ...options,
    source: recording,
    onUpToDate(summary, written) {
      recording.recordWrites(written);
      recording.addFolder(cache.home);
      cache.store(summary, recording.reads());
    },
  }).report;
}
