import { runBuild } from "../build/run.js";
import { withEdits } from "../migrate/file-edits.js";
import { type ProposedConfig, printConfig } from "./proposal.js";

/** Sets `"dependencies": "warn"` if the project's packages use each other's types without listing each other. */
export function withDependencyWarnings(path: string, config: ProposedConfig): ProposedConfig {
  const source = withEdits([{ path, before: undefined, after: Buffer.from(printConfig(config)) }]);
  const { diagnostics } = runBuild({ config: path, source, dryRun: true }).report;
  const isNeeded = diagnostics.some(({ rule, severity }) => rule === "missing-dependency" && severity === "error");
  return isNeeded ? { ...config, dependencies: "warn" } : config;
}
