import { dirname, join, resolve } from "node:path";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Module } from "../../project/modules.js";
import type { Project } from "../../project/project.js";
import { isTypeScriptSource } from "../../util/paths.js";

const FIRST_PORT = 4001;

export interface Subgraph {
  readonly name: string;
  readonly modules: ReadonlySet<Module>;
  readonly url: string;
  /** The file that exports its `createSchema`. Its SDL goes beside that file. */
  readonly server: string;
}

/** Reads the config key `subgraphs`, and checks that each module is in exactly one subgraph. */
export function readSubgraphs({ config, modules }: Project, diagnostics: Diagnostics): Subgraph[] {
  const names = modules.map(({ name }) => name);
  const homes = new Map<string, string>();
  const report = (message: string, path: readonly PropertyKey[], hint: string): void =>
    diagnostics.error("invalid-config", { message, at: config.file.valueAt(["subgraphs", ...path]), hint });
  const subgraphs = Object.entries(config.subgraphs ?? {}).map(([name, entry], index) => {
    const settings: Exclude<typeof entry, string[]> = Array.isArray(entry) ? { modules: entry } : entry;
    if (!/^[A-Za-z][\w-]*$/.test(name))
      report(
        `A subgraph cannot be named ${quoted(name)}.`,
        [name],
        "Use letters, digits, - and _, and start with a letter.",
      );
    if (settings.server !== undefined && !isTypeScriptSource(settings.server))
      report(
        '"server" must be a TypeScript file.',
        [name, "server"],
        `Name a file such as "generated/${name}/schema.ts".`,
      );
    for (const [position, module] of settings.modules.entries()) {
      const at = Array.isArray(entry) ? [name, position] : [name, "modules", position];
      const home = homes.get(module);
      if (!names.includes(module))
        report(
          `There is no module named ${quoted(module)}.`,
          at,
          diagnostics.suggester.hint(module, names, "Remove it."),
        );
      else if (home)
        report(
          `The module ${quoted(module)} is already in the subgraph ${quoted(home)}.`,
          at,
          "List each module once.",
        );
      homes.set(module, home ?? name);
    }
    return {
      name,
      modules: new Set(modules.filter((module) => settings.modules.includes(module.name))),
      url: settings.url ?? `http://localhost:${FIRST_PORT + index}/graphql`,
      server: settings.server ? resolve(config.root, settings.server) : join(dirname(config.server), name, "schema.ts"),
    };
  });
  for (const name of subgraphs.length > 0 ? names.filter((module) => !homes.has(module)) : [])
    report(`The module ${quoted(name)} is in no subgraph.`, [], "Add it to one of these lists.");
  for (const key of subgraphs.length > 0 ? (["audiences", "resolvers", "codegen"] as const) : []) {
    if (!config[key] || (key === "audiences" && config.audiences.length === 0)) continue;
    diagnostics.error("invalid-config", {
      message: `${quoted(key)} cannot be used in a project that is split into subgraphs.`,
      at: config.file.keyAt([key]),
      hint: `Remove it, or set "subgraphs": {} to run the project as one server.`,
    });
  }
  return subgraphs;
}
