import type { Settled } from "../cache/result-cache.js";
import type { Problems } from "../diagnostics/problems.js";
import type { Changes } from "../output/compare.js";
import type { Plan } from "../pipeline.js";

export function summarize({ composition: { modules, types } }: Plan, problems: Problems): Settled {
  const typeCount = [...types.values()].filter((type) => !type.hidden).length;
  return { problems: problems.list(), moduleCount: modules.length, typeCount };
}

/** Whether a build has nothing to do, now or when another build's process has ended. */
export function isAtRest({ missing, stale, leftOver, hasDrafts }: Changes): boolean {
  return missing.length + stale.length + leftOver.length === 0 && !hasDrafts;
}
