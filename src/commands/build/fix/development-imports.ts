// A package that ships with gqlx-runtime alone can still import gqlx/runtime. That compiles, and fails in production.
import { join } from "node:path";
import { formatLocation, locationOf } from "../../../diagnostics/location.js";
import { quoted } from "../../../diagnostics/wording.js";
import { isCodeFile } from "../../../project/files/file-kinds.js";
import { isGenerated } from "../../../project/files/generated-header.js";
import { GlobFinder } from "../../../project/files/glob.js";
import type { Reader } from "../../../project/files/reader.js";
import { type Project, packagesOf } from "../../../project/project.js";
import { RUNTIME_PACKAGE } from "../../../project/runtime-package.js";
import { isForProduction } from "../../../project/unlisted-imports.js";
import { relativePath } from "../../../util/paths.js";

/** A static import or export of values, or a call of `require` or `import`. */
const RUNTIME_IMPORT =
  /(?:^[ \t]*(?:import|export)\b(?!\s+type\b)[\w\s{},*$]*?from\s*|\b(?:require|import)\()["'](gqlx\/(runtime|http|postgres))["']/dgm;
const TEST_PATH = /(^|\/)(tests?|__tests__)(\/|$)|\.(test|spec|d)\.\w+$/;

/** One line for each import of gqlx in the code of a package whose production install has only gqlx-runtime. */
export function developmentImportsIn(reader: Reader, project: Project): string[] {
  const finder = new GlobFinder(reader, project.config.root, project.config.ignore);
  const isSkipped = (folder: string, path: string): boolean =>
    TEST_PATH.test(relativePath(folder, path)) ||
    (!isCodeFile(path) && reader.kindOf(join(path, "package.json")) !== undefined);
  return packagesOf(project)
    .filter((owner) => isForProduction(owner, RUNTIME_PACKAGE) && !isForProduction(owner, "gqlx"))
    .flatMap(({ folder }) => finder.filesIn(folder, isCodeFile, (path) => isSkipped(folder, path)))
    .flatMap(({ path }) => {
      const source = reader.text(path);
      if (!source || isGenerated(source.body)) return [];
      return [...source.body.matchAll(RUNTIME_IMPORT)].map(({ 1: specifier = "", 2: entry, indices }) => {
        const [start, end] = indices?.[1] ?? [0, 0];
        const replacement = entry === "runtime" ? RUNTIME_PACKAGE : `${RUNTIME_PACKAGE}/${entry}`;
        return `${formatLocation(locationOf({ source, start, end }))}: change ${quoted(specifier)} to ${quoted(replacement)}.`;
      });
    });
}
