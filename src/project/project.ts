import { dirname, join } from "node:path";
import type { Diagnostics } from "../diagnostics/collector.js";
import { type Config, readConfig } from "./config/config.js";
import type { AbsentFiles } from "./files/absent-files.js";
import type { Reader } from "./files/reader.js";
import { requireCheckout } from "./files/report-absent.js";
import { type Lock, readLock } from "./lock-file.js";
import { type FoundModules, findModules, type Module } from "./modules.js";
import { type Package, Packages } from "./packages.js";

/** Everything that was read from the project's files. The later stages are pure, and work only from this. */
export interface Project extends FoundModules {
  readonly config: Config;
  readonly lock: Lock;
  /** The package that contains the config. Plain folders belong to it. */
  readonly ownPackage: Package | undefined;
  /** The package that contains the `server` file. */
  readonly serverPackage: Package | undefined;
  /** pnpm links a workspace's package only if its range starts with `workspace:`. */
  readonly isPnpmWorkspace: boolean;
  /** The oldest major version of graphql that the project declares; 17 validates more than 16. */
  readonly graphqlMajor: number;
  /** The modules that do not use gqlx's own types yet. The server file exports nothing while there are any. */
  readonly modulesWithoutTypes: ReadonlySet<Module>;
  /** A path as messages show it. */
  display(path: string): string;
}

/** The hooks of a feature that run while the project is read. */
export interface ProjectHooks {
  /** Outputs that are never read as SDL, even while they lack gqlx's header because another tool wrote them. */
  outputPaths?(config: Config): readonly string[];
  /** The modules that need no `types.ts` and `resolvers.ts`, because the feature writes other types for them. */
  modulesWithoutTypes?(config: Config, modules: readonly Module[], diagnostics: Diagnostics): readonly Module[];
}

function readFiles(
  reader: Reader,
  config: Config,
  absent: AbsentFiles,
  outputPaths: ReadonlySet<string>,
): Omit<Project, "display" | "modulesWithoutTypes"> {
  const packages = new Packages(reader, config.root);
  const found = findModules(reader, config, packages, absent, outputPaths);
  const ownPackage = packages.nearest(config.root);
  const serverPackage = packages.nearest(dirname(config.server));
  const graphqlRange = serverPackage?.dependencies.get("graphql") ?? ownPackage?.dependencies.get("graphql") ?? "";
  const graphqlMajor = Number(/\d+/.exec(graphqlRange)?.[0] ?? 16);
  const isPnpmWorkspace = reader.kindOf(join(ownPackage?.folder ?? config.root, "pnpm-workspace.yaml")) !== undefined;
  const lock = readLock(reader, config.root);
  return { ...found, config, lock, ownPackage, serverPackage, isPnpmWorkspace, graphqlMajor };
}

export function readProject(
  reader: Reader,
  configPath: string,
  hooksFor: (config: Config) => readonly ProjectHooks[] = () => [],
): Project | undefined {
  const config = readConfig(reader, configPath);
  if (!config) return undefined;
  const otherwise = 'If it is not part of the schema, leave it out with "ignore" in the config.';
  const hooks = hooksFor(config);
  const outputPaths = new Set(hooks.flatMap((hook) => hook.outputPaths?.(config) ?? []));
  const files = requireCheckout(reader, otherwise, (checking, absent) =>
    readFiles(checking, config, absent, outputPaths),
  );
  const modulesWithoutTypes = new Set(
    hooks.flatMap((hook) => hook.modulesWithoutTypes?.(config, files.modules, reader.diagnostics) ?? []),
  );
  return { ...files, modulesWithoutTypes, display: (path) => reader.display(path) };
}

/** Every package that contains generated files, and the project's own. */
export function packagesOf({ ownPackage, serverPackage, modules }: Project): Package[] {
  const all = new Set([ownPackage, serverPackage, ...modules.map((module) => module.package)]);
  return [...all].filter((found) => found !== undefined);
}

/** The total length of the project's SDL, in characters. */
export function sdlLengthOf({ modules }: Project): number {
  return modules.flatMap(({ sources }) => sources).reduce((sum, { body }) => sum + body.length, 0);
}
