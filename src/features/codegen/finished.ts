import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Config } from "../../project/config/config.js";
import type { Module } from "../../project/modules.js";
import { outputsOf, typesResolvers } from "./outputs.js";

/** The modules that `codegen.finished` does not list, whose resolvers still use Codegen's types. */
export function unfinishedModules(config: Config, modules: readonly Module[], diagnostics: Diagnostics): Module[] {
  const finished = config.codegen?.finished ?? [];
  const names = modules.map(({ name }) => name);
  // After an error, a module may be missing only because its files could not be read.
  for (const [index, name] of diagnostics.hasErrors ? [] : finished.entries()) {
    if (names.includes(name)) continue;
    diagnostics.error("invalid-config", {
      message: `There is no module named ${quoted(name)}.`,
      at: config.file.valueAt(["codegen", "finished", index]),
      hint: diagnostics.suggester.hint(name, names, 'Remove it from "finished".'),
    });
  }
  // Outputs without resolver types, such as a copy of the SDL, may stay after the last module is finished.
  if (!outputsOf(config).some(typesResolvers)) return [];
  return modules.filter(({ name }) => !finished.includes(name));
}
