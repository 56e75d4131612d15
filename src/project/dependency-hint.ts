import { quoted } from "../diagnostics/wording.js";
import type { Package } from "./packages.js";
import type { Project } from "./project.js";

/** The line to add to a package.json, with the protocol that the workspace already uses. */
export function dependencyHint({ modules, ownPackage }: Project, user: Package, dependency: string): string {
  const packages = [ownPackage, ...modules.map((module) => module.package)];
  const ranges = packages.flatMap((other) => [...(other?.dependencies.values() ?? [])]);
  const range = ranges.some((other) => other.startsWith("workspace:")) ? "workspace:*" : "*";
  return `Add ${quoted(dependency)}: ${quoted(range)} to "dependencies" in ${user.manifestName}.`;
}
