import type { Settled } from "../cache/result-cache.js";
import type { Problems } from "../diagnostics/problems.js";
import type { Changes } from "../output/compare.js";
import type { Plan } from "../pipeline.js";

export function summarize({ composition: { modules, types } }: Plan, problems: Problems): Settled {
  const typeCount = [...types.values()].filter((type) => !type.hidden).length;
  return { problems: problems.list(), moduleCount: modules.length, typeCount };
}

/** Whether a build has nothing to do. */
export function isAtRest({ missing, stale, toRemove }: Changes): boolean {
  return missing.length + stale.length + toRemove.length === 0;
}
