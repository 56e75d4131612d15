// Teams copy one list of mappers to all their servers, and each build would warn about the entries of the others.
import { listOfFirst } from "../../diagnostics/wording.js";
import { BUILT_IN_SCALARS } from "../../model/elements.js";
import { isRecord } from "../../project/files/json-file.js";
import { trialBuild } from "../init/dependencies.js";
import type { ProposedConfig } from "../init/proposal.js";

/** Removes the entries of `mappers` and `enumValues` for types that the schema does not have, and names them. */
export function withoutUnusedMappers(
  path: string,
  config: ProposedConfig,
  shownPath: string,
): { config: ProposedConfig; notes: string[] } {
  const types = trialBuild(path, config).planned?.plan.composition.types;
  const unused = new Set<string>();
  const prune = (value: unknown, key: string): unknown => {
    if (Array.isArray(value)) return value.map((item) => prune(item, ""));
    if (!isRecord(value)) return value;
    const entries = Object.entries(value);
    if (key !== "mappers" && key !== "enumValues")
      return Object.fromEntries(entries.map(([name, inner]) => [name, prune(inner, name)]));
    for (const [name] of entries) if (!types?.has(name) && !BUILT_IN_SCALARS.has(name)) unused.add(name);
    return Object.fromEntries(entries.filter(([name]) => !unused.has(name)));
  };
  const codegen = prune(config.codegen, "") as ProposedConfig["codegen"];
  if (!types || unused.size === 0) return { config, notes: [] };
  const names = listOfFirst([...unused], 5);
  return {
    config: { ...config, codegen },
    notes: [`The mappers and enumValues for ${names}: the schema of ${shownPath} has no such types.`],
  };
}
