import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { loadSchema } from "../load-schema.js";
import type { DiffOptions } from "../options.js";
import { type Comparison, listChanges } from "./compare.js";

interface DiffReport {
  readonly diagnostics: readonly ReportedDiagnostic[];
  /** Absent after an error. */
  readonly comparison: Comparison | undefined;
}

export async function runDiff({ cwd, config, ...options }: DiffOptions): Promise<DiffReport> {
  const { reader, composition } = loadSchema({ cwd, config });
  const { diagnostics } = reader;
  const comparison = composition && (await listChanges(reader, composition, options));
  return { diagnostics: diagnostics.list(), comparison: diagnostics.hasErrors ? undefined : comparison };
}
