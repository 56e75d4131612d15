import type { Problem } from "../../diagnostics/problems.js";
import { inspect } from "../load-schema.js";
import type { DiffOptions } from "../options.js";
import { type Comparison, listChanges } from "./review.js";

interface DiffReport {
  readonly problems: readonly Problem[];
  /** Absent if an error stood in the way. */
  readonly comparison: Comparison | undefined;
}

export async function runDiff({ cwd, config, ...options }: DiffOptions): Promise<DiffReport> {
  const { reader, composition } = inspect({ cwd, config });
  const { problems } = reader;
  const comparison = composition && (await listChanges(reader, composition, options));
  return { problems: problems.list(), comparison: problems.hasErrors ? undefined : comparison };
}
