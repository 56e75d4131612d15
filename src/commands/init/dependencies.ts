import { runBuild } from "../build/run.js";
import { withEdits } from "../migrate/file-edits.js";
import { type ProposedConfig, printConfig } from "./proposal.js";

/** A build with a config that is not saved yet. It writes nothing. */
export function trialBuild(path: string, config: ProposedConfig): ReturnType<typeof runBuild> {
  const source = withEdits([{ path, before: undefined, after: Buffer.from(printConfig(config)) }]);
  return runBuild({ config: path, source, dryRun: true });
}

/** Sets `"dependencies": "warn"` if the project's packages use each other's types without listing each other. */
export function withDependencyWarnings(path: string, config: ProposedConfig): ProposedConfig {
  const { diagnostics } = trialBuild(path, config).report;
  const isNeeded = diagnostics.some(({ rule, severity }) => rule === "missing-dependency" && severity === "error");
  return isNeeded ? { ...config, dependencies: "warn" } : config;
}
