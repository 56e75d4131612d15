import { resolve } from "node:path";
import type { DiagnosticInput } from "../diagnostics/collector.js";
import { quoted } from "../diagnostics/wording.js";
import { relativePath } from "../util/paths.js";
import type { Package } from "./packages.js";
import { type Project, packagesOf } from "./project.js";

/** A version range from one folder's package.json, as another folder's must write it. Only relative paths change. */
export function movedRange(range: string, from: string, to: string): string {
  const [, protocol, path] = /^(file:|link:)(?![/\\~]|[a-z]:)(.+)/i.exec(range) ?? [];
  return path === undefined || from === to ? range : protocol + relativePath(to, resolve(from, path));
}

/** The version range that the project already has for a dependency, as `importer` must write it. */
export function listedRange(packages: readonly Package[], importer: Package, dependency: string): string | undefined {
  const lister = [importer, ...packages].find(({ dependencies }) => dependencies.has(dependency));
  return lister && movedRange(lister.dependencies.get(dependency) ?? "", lister.folder, importer.folder);
}

/** The remedy for a missing dependency. A new one gets `workspace:` if the project's packages already use it. */
export function addDependency(
  project: Project,
  importer: Package,
  dependency: string,
): Required<Pick<DiagnosticInput, "hint" | "fixes">> {
  const packages = packagesOf(project);
  const usesProtocol =
    project.isPnpmWorkspace ||
    packages.some(({ dependencies }) => [...dependencies.values()].some((other) => other.startsWith("workspace:")));
  const range = listedRange(packages, importer, dependency) ?? (usesProtocol ? "workspace:*" : "*");
  return {
    hint: `Add ${quoted(dependency)}: ${quoted(range)} to "dependencies" in ${importer.manifestName}.`,
    fixes: [{ folder: importer.folder, section: "dependencies", key: dependency, value: range }],
  };
}
