// `build` and `check` behind the cache. The compiler is loaded only if something has changed.

import { ResultCache } from "../cache/result-cache.js";
import { asksForReview } from "../diff/options.js";
import { disk } from "../project/disk.js";
import { findConfig } from "../project/find-config.js";
import { Recording } from "../project/recording.js";
import type { BuildOptions, BuildReport } from "./build.js";
import type { CheckOptions, CheckReport } from "./check.js";
import { openReader } from "./open-reader.js";
import type { CacheOptions, ProjectOptions } from "./options.js";

function openCache({ cwd, config, cache = true }: ProjectOptions & CacheOptions): ResultCache | undefined {
  if (!cache) return undefined;
  const reader = openReader(cwd);
  const configPath = findConfig(reader, config);
  return configPath === undefined ? undefined : new ResultCache(configPath, reader.cwd);
}

export async function cachedBuild(options: BuildOptions & CacheOptions): Promise<BuildReport> {
  const cache = options.renumber ? undefined : openCache(options);
  const known = cache?.load();
  if (known) return { ...known, written: [], removed: [] };

  const { runBuild } = await import("./build.js");
  if (!cache) return runBuild(options);
  const recording = new Recording(options.source ?? disk);
  return runBuild({
    ...options,
    source: recording,
    onSettled(settled, written) {
      recording.amend(written);
      recording.addFolder(cache.home);
      cache.store(settled, recording.notes());
    },
  });
}

export async function cachedCheck(options: CheckOptions & CacheOptions): Promise<CheckReport> {
  const cache = options.staged || asksForReview(options) ? undefined : openCache(options);
  const known = cache?.load();
  if (known) return known;

  const { runCheck } = await import("./check.js");
  // A check adds nothing to the project, not even a node_modules.
  if (!cache || disk.kindOf(cache.home) !== "folder") return runCheck(options);
  const recording = new Recording(disk);
  return runCheck({ ...options, source: recording, onSettled: (settled) => cache.store(settled, recording.notes()) });
}
