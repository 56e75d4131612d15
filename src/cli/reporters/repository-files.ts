import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { ReportedDiagnostic } from "../../diagnostics/collector.js";
import { formatLocation, type Location } from "../../diagnostics/location.js";
import { CONFIG_NAME, findConfig } from "../../project/config/find.js";
import { repositoryRootOf } from "../../project/files/git/repository-root.js";
import { openReader } from "../../project/files/reader.js";
import { isWithin, relativePath } from "../../util/paths.js";
import { withRepositoryPaths } from "./repository-paths.js";

type LocatedDiagnostic = ReportedDiagnostic & { readonly location: Location };

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/**
 * Gives each diagnostic a file inside the repository, without which a code host refuses or drops it. One that is about
 * a flag, a folder or a file elsewhere is put on the config, and its message names the real location.
 */
export function inRepositoryFiles(
  diagnostics: readonly ReportedDiagnostic[],
  configOption: string | undefined,
): LocatedDiagnostic[] {
  const root = repositoryRootOf(process.cwd()) ?? process.cwd();
  const isFile = ({ file }: Location): boolean => isWithin(root, resolve(root, file)) && !isFolder(resolve(root, file));
  const config = findConfig(openReader(), configOption);
  const fallback = { file: relativePath(root, config && isWithin(root, config) ? config : resolve(CONFIG_NAME)) };
  return withRepositoryPaths(diagnostics).map(({ message, location, related, ...rest }) => {
    const isMoved = location !== undefined && !isFile(location);
    const elsewhere = related
      .filter((other) => !isFile(other.location))
      .map((other) => ` ${formatLocation(other.location)}: ${other.message}`);
    return {
      ...rest,
      message: `${isMoved ? `${formatLocation(location)}: ` : ""}${message}${elsewhere.join("")}`,
      location: location && !isMoved ? location : fallback,
      related: related.filter((other) => isFile(other.location)),
    };
  });
}
