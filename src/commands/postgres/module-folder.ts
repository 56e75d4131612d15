import { basename, posix, resolve } from "node:path";
import picomatch from "picomatch/posix.js";
import { listOf, quoted } from "../../diagnostics/wording.js";
import type { Config, ModuleEntry } from "../../project/config/config.js";
import { SOURCE_EXTENSION } from "../../project/files/file-kinds.js";
import { pathMatcher } from "../../project/files/glob.js";
import type { Reader } from "../../project/files/reader.js";
import { relativePath } from "../../util/paths.js";

function globOf({ pattern }: ModuleEntry): string {
  return posix.normalize(pattern.replaceAll("\\", "/")).replace(/(?<=.)\/$/, "");
}

/** The folder in which this `modules` entry would find a module with the given name, if there is one. */
function folderFor(entry: ModuleEntry, name: string, root: string): string[] {
  const glob = globOf(entry);
  if (!picomatch.scan(glob).isGlob) return (entry.name ?? basename(glob)) === name ? [resolve(root, glob)] : [];
  const folder = glob.replace(/\*+|\{[^}]*\}/, () => name);
  const fits = entry.name === undefined && !picomatch.scan(folder).isGlob && picomatch.isMatch(folder, glob);
  return fits ? [resolve(root, folder)] : [];
}

/** Resolves the `<module>` argument to a folder. Reports an error unless a build would read that folder. */
export function resolveModuleFolder(reader: Reader, config: Config, module: string): string | undefined {
  const exclusions = config.modules.flatMap(({ pattern }) => (pattern.startsWith("!") ? pattern.slice(1) : []));
  const isExcluded = pathMatcher(config.root, [...config.ignore, ...exclusions]);
  const entries = config.modules.filter(
    ({ pattern }) => !pattern.startsWith("!") && !SOURCE_EXTENSION.test(pattern) && !/\.\{[^}]*\}$/.test(pattern),
  );
  const isReadByBuild = (folder: string): boolean =>
    !isExcluded(folder) &&
    entries.some(
      (entry) =>
        resolve(config.root, globOf(entry)) === folder ||
        (!/^(dist|node_modules)$/.test(basename(folder)) &&
          picomatch.isMatch(relativePath(config.root, folder), globOf(entry))),
    );

  const asFolder = resolve(reader.cwd, module);
  const isName = /^[^./\\][^/\\]*$/.test(module);
  const named = isName ? entries.flatMap((entry) => folderFor(entry, module, config.root)).filter(isReadByBuild) : [];
  const existing = named.filter((folder) => reader.kindOf(folder) === "folder");
  const folders = [...new Set(existing.length > 0 ? existing : named)];
  if (folders.length === 1) return folders[0];
  if (folders.length === 0 && isReadByBuild(asFolder)) return asFolder;

  const shown = folders.map((folder) => `./${reader.display(folder)}`);
  reader.diagnostics.error("usage", {
    message:
      folders.length > 0
        ? `The module ${quoted(module)} could be ${listOf(shown, "or")}.`
        : `No entry of "modules" in the config matches ${quoted(module)}, so a build would not read it.`,
    at: config.file.valueAt(["modules"]),
    hint:
      folders.length > 0
        ? "Pass the module's folder instead of its name."
        : `Pass a folder that "modules" matches, or add ${quoted(relativePath(config.root, asFolder) || ".")} to "modules".`,
  });
  return undefined;
}
