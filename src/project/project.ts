import { dirname } from "node:path";
import { quoted } from "../diagnostics/wording.js";
import { type Config, readConfig } from "./config/config.js";
import type { AbsentFiles } from "./files/absent-files.js";
import type { Reader } from "./files/reader.js";
import { requireCheckout } from "./files/report-absent.js";
import { type Lock, readLock } from "./lock-file.js";
import { type FoundModules, findModules } from "./modules.js";
import { type Package, Packages } from "./packages.js";

/** Everything that was read from the project's files. The later stages are pure, and work only from this. */
export interface Project extends FoundModules {
  readonly config: Config;
  readonly lock: Lock;
  /** The package that contains the config. Plain folders belong to it. */
  readonly ownPackage: Package | undefined;
  /** The package that contains the `server` file. */
  readonly serverPackage: Package | undefined;
  /** The oldest major version of graphql that the project declares; 17 validates more than 16. */
  readonly graphqlMajor: number;
  /** A path as messages show it. */
  display(path: string): string;
}

function readFiles(reader: Reader, config: Config, absent: AbsentFiles): Omit<Project, "display"> {
  const packages = new Packages(reader, config.root);
  const found = findModules(reader, config, packages, absent);
  const ownPackage = packages.nearest(config.root);
  const serverPackage = packages.nearest(dirname(config.server));
  const graphqlRange = serverPackage?.dependencies.get("graphql") ?? ownPackage?.dependencies.get("graphql") ?? "";
  const graphqlMajor = Number(/\d+/.exec(graphqlRange)?.[0] ?? 16);
  return { ...found, config, lock: readLock(reader, config.root), ownPackage, serverPackage, graphqlMajor };
}

export function readProject(reader: Reader, configPath: string): Project | undefined {
  const config = readConfig(reader, configPath);
  if (!config) return undefined;
  const otherwise = 'If it is not part of the schema, leave it out with "ignore" in the config.';
  const files = requireCheckout(reader, otherwise, (checking, absent) => readFiles(checking, config, absent));
  return { ...files, display: (path) => reader.display(path) };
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

/** A hint to add a dependency to a package.json. It uses `workspace:` if the project's packages already do. */
export function dependencyHint({ modules, ownPackage }: Project, importer: Package, dependency: string): string {
  const packages = [ownPackage, ...modules.map((module) => module.package)];
  const ranges = packages.flatMap((other) => [...(other?.dependencies.values() ?? [])]);
  const range = ranges.some((other) => other.startsWith("workspace:")) ? "workspace:*" : "*";
  return `Add ${quoted(dependency)}: ${quoted(range)} to "dependencies" in ${importer.manifestName}.`;
}
